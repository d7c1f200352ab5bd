using System.Globalization;
using System.Text.RegularExpressions;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Subsidence.Assessment.Geography;

internal readonly record struct Spot(double X, double Y)
{
    public double DistanceTo(Spot other) => Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));
}

/// <summary>Longitude and latitude on WGS84, or one of its UTM zones.</summary>
/// <param name="Zone">1 to 60, or 0 for longitude and latitude.</param>
internal readonly partial record struct Crs(int Zone, bool IsSouth)
{
    public const string Choices = "wgs84, a UTM zone such as 'utm 39N', or the EPSG code of either";

    public static Crs Wgs84 => default;

    public bool IsGeographic => Zone == 0;

    private CoordinateSystem System =>
        IsGeographic ? GeographicCoordinateSystem.WGS84 : ProjectedCoordinateSystem.WGS84_UTM(Zone, !IsSouth);

    /// <summary>Null for any other system.</summary>
    public static Crs? Parse(string name)
    {
        string plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        if (plain is "wgs84" or "epsg4326" or "4326" or "crs84")
        {
            return Wgs84;
        }

        var match = UtmName().Match(plain);
        return match.Success && int.Parse(match.Groups["zone"].Value, CultureInfo.InvariantCulture) is >= 1 and <= 60 and int zone
            ? new Crs(zone, match.Groups["half"].Value is "s" or "south" or "7")
            : null;
    }

    public static Crs ZoneAround(Spot geographic) =>
        new(Math.Clamp((int)Math.Floor((geographic.X + 180) / 6) + 1, 1, 60), geographic.Y < 0);

    /// <summary>Whether coordinates can be of this system. A zone is often stretched some way over its neighbours.</summary>
    public bool Holds(Spot spot) => IsGeographic
        ? Math.Abs(spot.X) <= 180 && Math.Abs(spot.Y) <= 90
        : spot.X is > 1000 and < 1.2e6 && spot.Y is > -1e6 and < 1.1e7;

    /// <summary>The function is for one thread.</summary>
    public Func<Spot, Spot> To(Crs target)
    {
        if (this == target)
        {
            return spot => spot;
        }

        var transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(System, target.System).MathTransform;
        return spot =>
        {
            var (x, y) = transform.Transform(spot.X, spot.Y);
            return new Spot(x, y);
        };
    }

    public override string ToString() => IsGeographic ? "WGS84" : $"UTM {Zone}{(IsSouth ? "S" : "N")}";

    [GeneratedRegex("^(?:(?:wgs84)?utm(?:zone)?(?<zone>[0-9]{1,2})(?<half>n|s|north|south)|(?:epsg)?32(?<half>[67])(?<zone>[0-9]{2}))$")]
    private static partial Regex UtmName();
}
