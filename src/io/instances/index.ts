// Galleries that need no file: the survey's six random classes, and small named ones.
//
// The generators follow the descriptions of the classes, and are not the authors' programs. A class, a size and a seed give the
// same gallery on every machine, so a study can name its galleries instead of storing them.
export { type GenerateOptions, generate, type InstanceClass, instanceClasses } from "./generate.js";
export { generateInstances, type Instance, type InstanceRecipe } from "./instance.js";
export { comb, type GalleryName, galleryNames, namedGallery, namedGuards } from "./named.js";
