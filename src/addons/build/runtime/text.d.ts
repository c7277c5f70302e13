// The build embeds these files as text, which `pintail build` writes out.
declare module "*.cjs?text" {
  const text: string;
  export default text;
}
