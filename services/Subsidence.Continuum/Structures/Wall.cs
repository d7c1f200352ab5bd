namespace Subsidence.Continuum.Structures;

/// <summary>An upright elastic wall from the surface down, for each metre of its length.</summary>
/// <param name="AxialStiffness">EA, kN/m.</param>
/// <param name="BendingStiffness">EI, kN·m²/m.</param>
public sealed record Wall(double AxialStiffness, double BendingStiffness)
{
    public double PoissonRatio { get; init; }

    /// <summary>Beyond that of the soil that it replaces, kN for each square metre of its face.</summary>
    public double Weight { get; init; }

    /// <summary>The width of soil on which its toe bears. On a bare point it would sink ever further as the mesh is refined.</summary>
    public double ToeWidth { get; init; }

    /// <summary>The moment at which a hinge forms, kN·m/m.</summary>
    public double MomentCapacity { get; init; } = double.PositiveInfinity;
}

/// <summary>What holds a wall at one depth, for each metre of its length. Forces are positive where they hold it back.</summary>
/// <param name="Wall">The wall's index.</param>
/// <param name="Side">1 where the soil that the wall retains lies toward greater x, and −1 where it lies toward less.</param>
/// <param name="AxialStiffness">EA, kN/m.</param>
public abstract record Support(int Wall, int Side, double Depth, double AxialStiffness)
{
    public double Prestress { get; init; }

    /// <summary>The force at which it yields.</summary>
    public double Capacity { get; init; } = double.PositiveInfinity;
}

/// <summary>A level prop that cannot pull.</summary>
/// <param name="Length">To the far wall, or else to a point that does not move, such as the centre line of the pit.</param>
public sealed record Strut(int Wall, int Side, double Depth, double AxialStiffness, double Length, int? FarWall = null)
    : Support(Wall, Side, Depth, AxialStiffness);

/// <summary>A tendon that cannot push, free of the soil as far as a grout body that is bonded to it.</summary>
/// <param name="Inclination">Below the horizontal, in radians.</param>
public sealed record Anchor(
    int Wall, int Side, double Depth, double AxialStiffness, double Inclination, double FreeLength, double GroutLength,
    double GroutStiffness)
    : Support(Wall, Side, Depth, AxialStiffness);
