#!/usr/bin/env node
import { precompiledRequire } from './precompiled.ts';

precompiledRequire(__dirname)('./main.js');
