/** Further good arguments, picked by type. */
export const samples = {};

/** Good arguments that trial would not find, by call. */
export const given = {};

/** Calls and parameters that may be infinite. */
export const open = [/(ProjectPointOnCurve|LocateExtPC|ExtremaCurveCurve) [uv][12]/];
