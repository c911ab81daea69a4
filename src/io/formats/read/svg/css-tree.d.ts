// The parser alone loads in a third of the time of all css-tree, but has no types of its own.
declare module "css-tree/parser" {
  export { parse as default } from "css-tree";
}
