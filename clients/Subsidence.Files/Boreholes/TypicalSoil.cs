namespace Subsidence.Files.Boreholes;

/// <summary>Two bounds within which a property of a soil usually lies.</summary>
internal readonly record struct Bounds(double Low, double High)
{
    /// <summary>Geometric for a property that spans orders of magnitude.</summary>
    public double Middle => Low > 0 && High > 20 * Low ? Math.Sqrt(Low * High) : (Low + High) / 2;

    public static implicit operator Bounds((double Low, double High) pair) => new(pair.Low, pair.High);
}

/// <summary>The table in docs/boreholes.md, which gives its grounds. A test holds the two together.</summary>
/// <param name="CompressionIndex">Null for rock, which does not compact.</param>
/// <param name="PermeabilityMPerDay">Null for a soil that drains freely, and so follows an aquifer.</param>
/// <param name="PreconsolidationKpa">Null where the description gives no strength to derive it from.</param>
internal sealed record TypicalSoil(
    string Name,
    double UnitWeight,
    double SaturatedUnitWeight,
    double VoidRatio = 0,
    Bounds? CompressionIndex = null,
    double RecompressionIndex = 0,
    Bounds? PermeabilityMPerDay = null,
    Bounds? PreconsolidationKpa = null)
{
    /// <summary>The most compressible first.</summary>
    public static IReadOnlyList<TypicalSoil> All { get; } =
    [
        new("peat", 10.5, 11, 8, (2, 6), 0.5, (1e-4, 1e-2)),
        new("organic clay", 14, 14.5, 2.2, (0.5, 1.3), 0.1, (1e-5, 1e-3)),
        new("very soft clay", 15, 15.5, 1.8, (0.4, 1), 0.08, (1e-5, 5e-4), (10, 90)),
        new("soft clay", 16.5, 17, 1.3, (0.25, 0.65), 0.05, (1e-5, 5e-4), (45, 180)),
        new("clay", 18, 18.5, 0.9, (0.15, 0.45), 0.04, (2e-6, 2e-4)),
        new("firm clay", 18, 18.5, 0.9, (0.15, 0.45), 0.04, (2e-6, 2e-4), (90, 340)),
        new("stiff clay", 19.5, 20, 0.7, (0.1, 0.3), 0.03, (1e-6, 1e-4), (170, 680)),
        new("very stiff clay", 20.5, 21, 0.5, (0.06, 0.2), 0.02, (5e-7, 5e-5), (340, 1360)),
        new("silt", 18, 19, 0.8, (0.08, 0.28), 0.02, (1e-4, 1e-2)),
        new("fill", 17.5, 19, 0.8, (0.03, 0.15), 0.01),
        new("loose sand", 17, 19, 0.8, (0.02, 0.08), 0.008),
        new("sand", 18, 20, 0.65, (0.01, 0.05), 0.005),
        new("dense sand", 19, 21, 0.5, (0.005, 0.025), 0.003),
        new("gravel", 19.5, 21.5, 0.45, (0.004, 0.02), 0.002),
        new("permeable rock", 21, 22),
        new("rock", 23, 24, PermeabilityMPerDay: (1e-6, 1e-4)),
    ];

    /// <summary>For a fine soil of unknown strength: normally to lightly overconsolidated, and an organic one hardly at all.</summary>
    public Bounds PreoverburdenKpa => (0, VoidRatio > 2 ? 15 : 50);

    public bool Drains => PermeabilityMPerDay is null;

    public static TypicalSoil Named(string name) => All.First(soil => soil.Name == name);
}
