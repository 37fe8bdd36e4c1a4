/**
 * Table 8 of Rojas et al. (2019), CC BY 4.0: monthly demand for a drug and for its companion at a healthcare centre in
 * Concón, Chile, 2012–2015. The same numbers as data/concon.csv, here so that a browser has them.
 */
export const concon: { months: string[]; demand: number[]; companion: number[] } = {
  months: Array.from({ length: 48 }, (_, t) => `${2012 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`),
  demand: [
    3174, 3304, 3053, 3119, 3245, 3331, 3246, 2565, 2625, 2790, 2668, 2773, 3075, 3097, 2974, 2841, 2148, 2883, 2857,
    2895, 2632, 2593, 3046, 2749, 2980, 2506, 2511, 2764, 2425, 2852, 2566, 2155, 2445, 2421, 2661, 2291, 2603, 2487,
    2425, 2448, 2236, 2223, 2352, 2525, 2699, 2613, 2114, 2551,
  ],
  companion: [
    250, 245, 250, 240, 246, 251, 244, 247, 248, 255, 251, 245, 244, 245, 245, 248, 251, 246, 245, 253, 245, 244, 251,
    250, 243, 248, 245, 245, 250, 246, 249, 250, 246, 247, 250, 250, 244, 242, 248, 249, 252, 248, 244, 246, 249, 245,
    253, 247,
  ],
};
