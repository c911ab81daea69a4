/**
 * What a gallery's coordinates mean: the usual plane, degrees of longitude and latitude, or a screen's, with y down.
 * @example
 * const axes: Axes = readFloorPlan("SRID=4326;POLYGON ((8 50, 8.001 50, 8 50.001))").axes; // "lon-lat"
 */
export type Axes = "plane" | "lon-lat" | "screen";

export const AXES: readonly Axes[] = ["plane", "lon-lat", "screen"];

/** The units that a file may state, with their lengths in metres. */
export const UNITS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    inches: "0.0254",
    feet: "0.3048",
    miles: "1609.344",
    millimetres: "0.001",
    centimetres: "0.01",
    metres: "1",
    kilometres: "1000",
    yards: "0.9144",
    decimetres: "0.1",
    "US survey feet": "1200/3937",
  }),
);

/** Metres in a degree of longitude and of latitude, at a latitude on the WGS 84 ellipsoid. */
export function metresPerDegree(latitude: number): [number, number] {
  const radius = 6_378_137;
  const eccentricitySquared = 6.694_379_990_14e-3;
  const radian = Math.PI / 180;
  const w = 1 - eccentricitySquared * Math.sin(latitude * radian) ** 2;
  const across = (radius * radian) / Math.sqrt(w);
  return [across * Math.cos(latitude * radian), (across * (1 - eccentricitySquared)) / w];
}

/** How long to draw one unit of y, if one unit of x is 1. Negative where y runs down the page. */
export function yScaleOf({ axes, outline }: { axes: Axes; outline: readonly { y: number }[] }): number {
  if (axes !== "lon-lat") return axes === "screen" ? -1 : 1;
  const [east, north] = metresPerDegree(outline[0].y);
  return north / east;
}
