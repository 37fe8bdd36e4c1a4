/** A model with known parameters and a short history about its mean. */
export const known = (intercept, rest) => ({
  family: 'normal',
  link: 'identity',
  coefficients: { intercept },
  history: {
    demand: Array(10)
      .fill(intercept)
      .map((y, t) => y + (t % 2) * Math.sign(rest.sigma ?? 1)),
    covariates: {},
  },
  ...rest,
});

export const newsvendor = { orderCost: 0, unitCost: 0, holdingCost: 1, shortageCost: 9 };
