using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Geography;

/// <summary>A <see cref="LineLayer"/> that has been checked and placed.</summary>
internal sealed class Lines
{
    // The edge of a wide plain may be this far from a city in its middle.
    private const double ReachM = 200_000;

    private readonly Lazy<IndexedFacetDistance> _index;

    private Lines(LineLayer layer, Crs crs, Crs working) => _index = new(() =>
    {
        var project = crs.To(working);
        LineString Line(GroundLine line) =>
            new([.. CityFrame.Spots(line.Coordinates).Select(project).Select(spot => new Coordinate(spot.X, spot.Y))]);
        return new IndexedFacetDistance(new MultiLineString([.. layer.Lines.Select(Line)]));
    });

    /// <summary>Null where the layer is absent or faulty.</summary>
    public static Lines? Read(LineLayer? layer, CityFrame frame, string path, Faults faults)
    {
        if (layer is null)
        {
            return null;
        }

        List<Spot> vertices = [.. layer.Lines.SelectMany(line => CityFrame.Spots(line.Coordinates))];
        var crs = frame.Place(layer.Crs, vertices, ReachM, path, faults);
        foreach (var (index, line) in layer.Lines.Index())
        {
            if (line.Coordinates.Count < 4 || line.Coordinates.Count % 2 == 1)
            {
                faults.Add(
                    $"{path}.lines[{index}]",
                    $"has {line.Coordinates.Count} coordinates, but needs x and y for each of two or more vertices.");
            }
            else if (crs is { } known && !CityFrame.Spots(line.Coordinates).All(known.Holds))
            {
                faults.Add($"{path}.lines[{index}]", $"has a vertex outside {known}.");
            }
        }

        return crs is null ? null : new Lines(layer, crs.Value, frame.Working);
    }

    public double DistanceTo(Spot spot) => _index.Value.Distance(new Point(spot.X, spot.Y));
}
