// Makes a solution into a certificate.
//
// It rebuilds the set cover of the solution's witnesses, and has the branch and cut record each bound and each ban that it uses.
// None of this is trusted: the checker decides. docs/certificate-format.md has the format.
export type { Certificate } from "./certificate.js";
export { certify } from "./certify.js";
export { type CheckResult, checkCertificate } from "./check-result.js";
