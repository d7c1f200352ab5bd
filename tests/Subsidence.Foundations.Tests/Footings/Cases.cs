using Subsidence.Foundations.Footings;
using Subsidence.Jobs;

namespace Subsidence.Foundations.Tests.Footings;

/// <summary>Two made-up sites whose answers were worked by hand from the formulas.</summary>
internal static class Cases
{
    public const double Tolerance = 1e-3;

    /// <summary>One deep layer of sand with some cohesion.</summary>
    public static FootingRequest A(Action<FootingRequest>? change = null)
    {
        var request = new FootingRequest
        {
            Ground = new() { Layers = { Sand(30) } },
            Footing = new() { Type = FootingType.Continuous, WidthM = 2, LengthM = 3, DepthM = 1.5, ThicknessM = 0.5 },
            Bearing = new() { Method = BearingMethod.Vesic },
            Settlement = new() { DepthInWidths = 2 },
        };
        change?.Invoke(request);
        return request;
    }

    /// <summary>The same sand over two metres of clay on rock, under 150 kPa.</summary>
    public static FootingRequest B(Action<FootingRequest>? change = null) => A(request =>
    {
        request.Ground = new() { Layers = { Sand(2.5), Clay(2), new Layer { Name = "rock", Bedrock = true } }, WaterTableDepthM = 2.5 };
        request.Settlement.PressureKpa = 150;
        request.Settlement.Consolidation = new() { Sublayers = 1 };
        change?.Invoke(request);
    });

    public static Layer Sand(double thickness, string name = "sand") => new()
    {
        Name = name,
        ThicknessM = thickness,
        UnitWeightKnPerM3 = 18,
        Strength = new() { FrictionAngleDeg = 30, CohesionKpa = 10 },
        Elastic = new() { ModulusKpa = 20000, PoissonRatio = 0.3 },
    };

    public static Layer Clay(double thickness) => new()
    {
        Name = "clay",
        ThicknessM = thickness,
        UnitWeightKnPerM3 = 19,
        Strength = new() { FrictionAngleDeg = 0, CohesionKpa = 50 },
        Elastic = new() { ModulusKpa = 10000, PoissonRatio = 0.4 },
        Compression = new() { VoidRatio = 0.9, CompressionIndex = 0.3, RecompressionIndex = 0.05 },
    };

    public static FootingResult Run(this FootingRequest request) => FootingJob.Create(request).RunInPlace<FootingResult>();

    public static string[] Refused(this FootingRequest request) =>
        [.. Assert.Throws<InvalidInputException>(() => FootingJob.Create(request)).Faults.Select(fault => fault.Path)];

    public static double StepOf(this FootingResult result, string symbol) => result.Steps.First(step => step.Symbol == symbol).Value;

    public static string[] Warnings(this IEnumerable<Finding> findings) =>
        [.. findings.Where(finding => finding.Severity > Severity.Note).Select(finding => finding.Code)];

    public static DesignCheck Named(this IEnumerable<DesignCheck> checks, string name) => checks.Single(check => check.Name == name);
}
