using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Geography;

/// <summary>The UTM zone in which a city is worked, and where in it the parcels lie. Every other layer is held against that.</summary>
internal sealed class CityFrame
{
    /// <summary>A parcel further than this from the middle of the city has a fault in its coordinates.</summary>
    public const double GreatestReachM = 300_000;

    private readonly Spot _min;
    private readonly Spot _max;

    private CityFrame(Crs parcels, Spot middle, IEnumerable<Spot> spots)
    {
        (Parcels, Working) = (parcels, parcels.IsGeographic ? Crs.ZoneAround(middle) : parcels);
        var project = parcels.To(Working);
        Middle = project(middle);

        // The corners are enough to bound the parcels, with the margins that every use adds.
        var near = spots.Where(spot => spot.DistanceTo(middle) <= (parcels.IsGeographic ? GreatestReachM / 111_000 : GreatestReachM))
            .Append(middle).ToList();
        var (left, right, bottom, top) =
            (near.Min(spot => spot.X), near.Max(spot => spot.X), near.Min(spot => spot.Y), near.Max(spot => spot.Y));
        Spot[] corners =
            Array.ConvertAll([new Spot(left, bottom), new(left, top), new(right, bottom), new(right, top)], spot => project(spot));
        (_min, _max) =
            (new Spot(corners.Min(spot => spot.X), corners.Min(spot => spot.Y)), new Spot(
                corners.Max(spot => spot.X), corners.Max(spot => spot.Y)));
    }

    public Crs Parcels { get; }

    public Crs Working { get; }

    public Spot Middle { get; }

    /// <summary>
    /// The centre of a parcel in its own system: as given, or the middle of its outline's bounds. Null where it has neither.
    /// </summary>
    public static Spot? CentreOf(Parcel parcel)
    {
        if (parcel is { HasX: true, HasY: true })
        {
            return new Spot(parcel.X, parcel.Y);
        }

        var corners = Spots(parcel.Outline).ToList();
        return corners.Count < 3 || parcel.Outline.Count % 2 == 1
            ? null
            : new Spot(
                (corners.Min(spot => spot.X) + corners.Max(spot => spot.X)) / 2,
                (corners.Min(spot => spot.Y) + corners.Max(spot => spot.Y)) / 2);
    }

    public static IEnumerable<Spot> Spots(IReadOnlyList<double> coordinates) =>
        Enumerable.Range(0, coordinates.Count / 2).Select(vertex => new Spot(coordinates[2 * vertex], coordinates[(2 * vertex) + 1]));

    /// <summary>Null where the parcels cannot be placed.</summary>
    public static CityFrame? Of(ParcelLayer layer, Faults faults)
    {
        List<Spot> spots = [.. layer.Features.Select(CentreOf).OfType<Spot>().Where(spot => double.IsFinite(spot.X + spot.Y))];
        if (spots.Count == 0)
        {
            faults.Add("parcels", "has no parcel with a position.");
            return null;
        }

        var middle = Median(spots);
        return CrsOf(layer.Crs, middle, null, "parcels", faults) is { } crs ? new CityFrame(crs, middle, spots) : null;
    }

    /// <summary>
    /// The system of another layer; null, with a fault, where that is unknown or puts the layer nowhere near the parcels.
    /// </summary>
    /// <param name="measurement">Places that show where the layer lies.</param>
    /// <param name="reachM">How far from the parcels the layer is still of use.</param>
    public Crs? Place(string name, IReadOnlyList<Spot> measurement, double reachM, string path, Faults faults)
    {
        if (measurement.Count == 0 || CrsOf(name, Median(measurement), Working, path, faults) is not { } crs)
        {
            return null;
        }

        var project = crs.To(Working);
        double GapOf(IEnumerable<Spot> spots) =>
            spots.Where(crs.Holds).Select(spot => DistanceTo(project(spot))).Where(double.IsFinite).DefaultIfEmpty(2e7).Min();
        double gap = GapOf(measurement);
        if (gap <= reachM)
        {
            return crs;
        }

        var swapped = measurement.Select(spot => new Spot(spot.Y, spot.X));
        bool parcelsSwapped = Parcels.IsGeographic && Working.To(Crs.Wgs84)(Middle) is var centre
            && crs.To(Crs.Wgs84)(Median(measurement)).DistanceTo(new Spot(centre.Y, centre.X)) < 1;
        string cause = GapOf(swapped) <= Math.Max(reachM, gap / 20) || parcelsSwapped
            ? "It would if x and y changed places, here or in the parcels: x is longitude or easting."
            : $"Check its coordinate system, taken as {crs}, and that of the parcels, {Parcels}.";
        faults.Add(path, $"does not overlap the parcels: it lies {Figure.Rounded(gap / 1000, 2)} km from them. {cause}");
        return null;
    }

    /// <summary>From the bounds of the parcels; 0 within them.</summary>
    public double DistanceTo(Spot spot) =>
        spot.DistanceTo(new Spot(Math.Clamp(spot.X, _min.X, _max.X), Math.Clamp(spot.Y, _min.Y, _max.Y)));

    private static Spot Median(IReadOnlyList<Spot> spots) =>
        new(
            spots.Select(spot => spot.X).Order().ElementAt(spots.Count / 2),
            spots.Select(spot => spot.Y).Order().ElementAt(spots.Count / 2));

    private static Crs? CrsOf(string name, Spot middle, Crs? projected, string path, Faults faults)
    {
        var turned = new Spot(middle.Y, middle.X);
        var crs = name.Length > 0 ? Crs.Parse(name) : (Crs.Wgs84.Holds(middle) || Crs.Wgs84.Holds(turned) ? Crs.Wgs84 : projected);
        string where = $"lies about x = {Figure.Rounded(middle.X, 5)}, y = {Figure.Rounded(middle.Y, 5)}";
        if (crs is not { } known)
        {
            faults.Add(
                $"{path}.crs",
                name.Length > 0
                    ? $"is '{name}', but must be {Crs.Choices}."
                    : $"is missing, and the layer {where}, which is not longitude and latitude. Give {Crs.Choices}.");
        }
        else if (!known.Holds(middle))
        {
            faults.Add(path, $"{where}, which is outside {known}. "
                + $"{(known.Holds(turned) ? "x and y seem swapped: x is longitude or easting." : "Check its coordinate system.")}");
            return null;
        }

        return crs;
    }
}
