using Subsidence.Foundations.Tests.Footings;

namespace Subsidence.Foundations.Tests.BuildingCode;

internal static class Designs
{
    /// <summary>
    /// One weightless footing of a given size under the column "C", with a given capacity unless the change says otherwise.
    /// </summary>
    public static FootingRequest One(double sizeX, double sizeY, double thickness, string change)
    {
        var request = new FootingRequest
        {
            Footing = new() { DepthM = 1.5 },
            Bearing = new() { UltimateKpa = 750 },
            Columns = { new Column { Name = "C", SizeXM = 0.5 } },
            Design = new() { LoadsIncludeFoundationWeight = true, Concrete = new() { CoverMm = 60 } },
            Sizing = new() { Footings = { new FootingSize { Name = "C", SizeXM = sizeX, SizeYM = sizeY, ThicknessM = thickness } } },
        };
        request.MergeFrom(Yaml.Parse<FootingRequest>(change));
        return request;
    }

    public static string Dead(string forces) => $"reactions: [{{column: C, kind: LOAD_KIND_DEAD, {forces}}}]";

    /// <summary>Bays of columns on the sand of the first case, heavier inside than at the edge.</summary>
    public static FootingRequest Frame(int alongX, int alongY, double span, double dead = 400) => new()
    {
        Ground = new() { Layers = { Cases.Sand(60) } },
        Footing = new() { DepthM = 1.5 },
        Columns =
        {
            from i in Enumerable.Range(0, alongX)
            from j in Enumerable.Range(0, alongY)
            let load = dead * (i == 0 || i == alongX - 1 ? 1 : 2) * (j == 0 || j == alongY - 1 ? 1 : 1.5)
            select new Column { Name = $"{(char)('A' + i)}{j + 1}", XM = i * span, YM = j * span, DeadKn = load, LiveKn = load / 4 },
        },
    };
}
