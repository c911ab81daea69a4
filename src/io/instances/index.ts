export { type GenerateOptions, generate, type InstanceClass, instanceClasses } from "./generate.js";
export { generateInstances, type Instance, type InstanceRecipe } from "./instance.js";
export { comb, type GalleryName, galleryNames, namedGallery, namedGuards } from "./named.js";
