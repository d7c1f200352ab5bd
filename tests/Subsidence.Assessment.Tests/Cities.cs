using System.Runtime.InteropServices;
using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Assessment.Tests;

/// <summary>Made-up cities, laid out in metres from a corner in UTM zone 39N.</summary>
internal static class Cities
{
    public const double East = 520_000, North = 3_930_000, SideM = 4000;

    private const double PixelM = 50, MarginM = 500;

    /// <summary>The worked example's building and prices on each of these places, from 2025.</summary>
    public static ScreenRequest With(params IEnumerable<(double X, double Y)> places)
    {
        var study = Studies.Request("building: {construction_year: 2025}");
        return new ScreenRequest
        {
            Parcels = new() { Crs = "utm 39N", Features = { places.Select(at => new Parcel { X = East + at.X, Y = North + at.Y }) } },
            Site = study.Site,
            Building = study.Building,
            Costs = study.Costs,
            Survey = new() { FromYear = 2021, ToYear = 2025 },
            Scenarios = { new CityScenario { Name = "trend", TrendShare = 1 } },
        };
    }

    public static IEnumerable<(double X, double Y)> Grid(int across, double from = 0, double to = SideM) =>
        Enumerable.Range(0, across * across).Select(place =>
            (double.Lerp(from, to, ((place % across) + 0.5) / across), double.Lerp(from, to, ((place / across) + 0.5) / across)));

    public static Surface Pixels(Func<double, double, double> valueAt)
    {
        const int Across = (int)((SideM + (2 * MarginM)) / PixelM) + 1;
        float[] cells =
        [
            .. Enumerable.Range(0, Across * Across)
                .Select(cell => (float)valueAt((cell % Across * PixelM) - MarginM, (cell / Across * PixelM) - MarginM)),
        ];
        return new Surface
        {
            Raster = new()
            {
                FirstX = East - MarginM,
                FirstY = North - MarginM,
                StepX = PixelM,
                StepY = PixelM,
                Columns = Across,
                Cells = ByteString.CopyFrom(MemoryMarshal.AsBytes(cells.AsSpan())),
            },
        };
    }

    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static ScreenResult Run(this ScreenRequest request)
    {
        var result = ScreenJob.Create(request).RunInPlace<ScreenResult>();
        Assert.DoesNotMatch("NaN|Infinity", result.ToString());
        return result;
    }
}
