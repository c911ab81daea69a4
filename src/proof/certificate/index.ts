export type { Certificate } from "./certificate.js";
export { certify } from "./certify.js";
export { type CheckResult, checkCertificate } from "./check-result.js";
