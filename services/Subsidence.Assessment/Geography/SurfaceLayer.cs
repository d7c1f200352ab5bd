using System.Runtime.InteropServices;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Geography;

/// <summary>A <see cref="Surface"/> that has been checked and placed. Its values are projected when first needed.</summary>
internal sealed class SurfaceLayer
{
    private const double LeastSpacingM = 40;
    private const double MarginM = 10_000;
    private const int SampledPlaces = 20_000;

    private readonly Lazy<Scatter>? _scatter;

    private SurfaceLayer(double? everywhere, Lazy<Scatter>? scatter) => (Everywhere, _scatter) = (everywhere, scatter);

    /// <summary>The one value of a level surface.</summary>
    public double? Everywhere { get; }

    /// <summary>Null for a level surface.</summary>
    public Scatter? Scatter => _scatter?.Value;

    /// <summary>Null where the surface is absent or faulty.</summary>
    /// <param name="reachM">How far from a parcel a value still counts.</param>
    public static SurfaceLayer? Read(Surface? surface, CityFrame frame, double reachM, string path, Faults faults)
    {
        if (surface is null || !IsWellFormed(surface, path, faults))
        {
            return null;
        }

        if (surface.HasValue)
        {
            return new SurfaceLayer(surface.Value, null);
        }

        int count = ValuesOf(surface).Count(), stride = 1 + (count / SampledPlaces);
        if (count == 0)
        {
            faults.Add(path, "has no value in any cell.");
        }

        List<Spot> places = [.. ValuesOf(surface).Where((_, index) => index % stride == 0).Select(measurement => measurement.At)];
        if (frame.Place(surface.Crs, places, stride > 1 ? reachM + MarginM : reachM, path, faults) is not { } crs)
        {
            return null;
        }

        return new SurfaceLayer(null, new(() =>
        {
            var project = crs.To(frame.Working);
            var placed = ValuesOf(surface)
                .Where(measurement => crs.Holds(measurement.At))
                .Select(measurement => measurement with { At = project(measurement.At) });
            return new Scatter(placed.Where(measurement => frame.DistanceTo(measurement.At) <= reachM + MarginM), LeastSpacingM);
        }));
    }

    public static IEnumerable<Measurement> ValuesOf(Surface surface)
    {
        if (surface.Raster is not { } raster)
        {
            return surface.Points.Select(point => new Measurement(new Spot(point.X, point.Y), point.Value));
        }

        return Enumerable.Range(0, raster.Cells.Length / sizeof(float))
            .Select(cell => new Measurement(
                new Spot(raster.FirstX + (cell % raster.Columns * raster.StepX), raster.FirstY + (cell / raster.Columns * raster.StepY)),
                MemoryMarshal.Read<float>(raster.Cells.Span[(cell * sizeof(float))..])))
            .Where(measurement => double.IsFinite(measurement.Value));
    }

    /// <summary>Null where no value is in reach.</summary>
    public double? At(Spot spot, double reachM, List<Measurement> scratch) => Everywhere ?? Scatter!.Near(spot, reachM, scratch)?.Value;

    private static bool IsWellFormed(Surface surface, string path, Faults faults)
    {
        if ((surface.HasValue ? 1 : 0) + (surface.Points.Count > 0 ? 1 : 0) + (surface.Raster is null ? 0 : 1) != 1)
        {
            faults.Add(path, "needs one, and only one, of value, points and raster.");
            return false;
        }

        if (surface.Raster is { } raster
            && (raster.StepX == 0 || raster.StepY == 0 || raster.Cells.Length % ((long)sizeof(float) * raster.Columns) != 0))
        {
            faults.Add(
                $"{path}.raster",
                $"has {raster.Cells.Length} bytes of cells for {raster.Columns} columns. It needs whole rows of 4-byte values, "
                + "and steps that are not 0.");
            return false;
        }

        return true;
    }
}
