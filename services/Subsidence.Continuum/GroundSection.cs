using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.Continuum.Structures;

namespace Subsidence.Continuum;

/// <summary>A slice of ground one metre thick, in plane strain, with a level surface. Units are kN, m and days.</summary>
/// <param name="Water">As it stands before the first phase, at rest or in steady flow.</param>
public sealed record GroundSection(Mesh Mesh, IReadOnlyList<Stratum> Strata, Groundwater Water)
{
    /// <summary>One for each cut of the mesh, in the same order.</summary>
    public IReadOnlyList<Wall> Walls { get; init; } = [];

    public IReadOnlyList<Support> Supports { get; init; } = [];

    /// <summary>Stretches of the surface that settle as one, as under a smooth rigid plate that cannot tilt.</summary>
    internal IReadOnlyList<(double From, double To)> Plates { get; init; } = [];

    /// <summary>Which ways a node is held. Default: the base both ways, and the two ends sideways.</summary>
    internal Func<Place, (bool X, bool Depth)>? Fixity { get; init; }

    /// <summary>First stresses come from letting the ground take its weight, and not from K0 times the overburden.</summary>
    public bool StartsByGravity { get; init; }
}

/// <param name="SoilAt">The law at a depth.</param>
public sealed record Stratum(Func<double, Soil> SoilAt, double MoistWeight, double SaturatedWeight)
{
    /// <summary>Horizontal over vertical effective stress at rest, for an overconsolidation ratio.</summary>
    public Func<double, double> K0 { get; init; } = _ => 0.5;

    /// <summary>The greatest vertical effective stress of the past, from a place and the present one.</summary>
    public Func<Place, double, double> Preconsolidation { get; init; } = (_, stress) => stress;

    /// <summary>In m/day. With it the stratum consolidates, by Biot's theory; without, it has the phase's pore pressures at once.</summary>
    public (double Horizontal, double Vertical)? Permeability { get; init; }

    /// <summary>The strength of the contact with a wall, over the soil's own.</summary>
    public double InterfaceFactor { get; init; } = 1;
}

/// <summary>The water in the ground at one moment.</summary>
/// <param name="Pressure">In kPa, 0 or more. Within soil that consolidates it counts only at the start and where that soil drains.</param>
public sealed record Groundwater(Func<Place, double> Pressure)
{
    public static Groundwater None { get; } = new(_ => 0);

    /// <summary>Where soil has its saturated weight.</summary>
    public Func<Place, bool> IsSaturated { get; init; } = place => Pressure(place) > 0;

    internal static Groundwater Level(double depth) => new(place => Core.Water.UnitWeight * Math.Max(0, place.Depth - depth));
}

/// <summary>A uniform pressure, downward, on a strip at or below the surface.</summary>
public sealed record StripPressure(double From, double To, double Pressure, double Depth = 0);

/// <summary>How a section stands at the end of a step of the works. What has changed since the phase before comes on steadily.</summary>
public sealed record Phase(Groundwater Water)
{
    /// <summary>How long it lasts. In no time, soil that consolidates is undrained.</summary>
    public double Days { get; init; }

    /// <summary>Whether the element with this centre has been dug out.</summary>
    public Func<Place, bool> IsDug { get; init; } = _ => false;

    /// <summary>Where soil that consolidates has the given pore pressure, besides where it touches soil that drains.</summary>
    public Func<Place, bool> Drains { get; init; } = place => place.Depth == 0;

    public IReadOnlyList<StripPressure> Loads { get; init; } = [];

    public bool WallsStand { get; init; }

    /// <summary>
    /// The supports in place, by index. One with a prestress is held at it throughout its first phase, and then locked off.
    /// </summary>
    public IReadOnlyCollection<int> Supports { get; init; } = [];

    /// <summary>A wall that moves further than this has collapsed, whether or not small strains could still balance it.</summary>
    public double WallMovementLimit { get; init; } = double.PositiveInfinity;
}
