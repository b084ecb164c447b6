export const METHODS = {
  identity: { use: 'cluster-identity', parameter: 'identity', label: 'Identity threshold' },
  swarm: { use: 'swarm', parameter: 'differences', label: "Swarm's d" },
} as const;

export type Method = keyof typeof METHODS;

export const METHOD_CHOICES = (['identity', 'swarm'] as const).map((value) => ({ value, title: METHODS[value].label }));
