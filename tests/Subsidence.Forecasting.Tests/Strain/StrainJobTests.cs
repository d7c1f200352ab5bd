using CsCheck;
using Subsidence.Forecasting.Strain;
using Subsidence.Jobs;

namespace Subsidence.Forecasting.Tests.Strain;

public class StrainJobTests
{
    // The code's appendix 3, as printed: x, SUB, θ × 10⁶, δh in m and εh in %.
    private static readonly (double X, double Sub, double Gradient, double Displacement, double Strain)[] Printed =
    [
        (0, 0.90, -106, -0.0156, -0.00076), (849.16, 0.81, -150, -0.0221, -0.00035), (1450.175, 0.72, -164, -0.0242, -0.00015),
        (1998.295, 0.63, -170, -0.0250, 0.00016), (2528.665, 0.54, -164, -0.0242, 0.00081), (3077.14, 0.45, -134, -0.0197, 0.00080),
        (3749.51, 0.36, -97, -0.0143, 0.00043), (4675.35, 0.27, -70, -0.0103, 0.00007), (5961.87, 0.18, -64, -0.0094, -0.00018),
        (7374.06, 0.09, -81, -0.0119, 0.00107), (8488.76, 0, 0, 0, 0),
    ];

    [Fact]
    public void Forward_CodeExample_MatchesEveryPrintedFigure()
    {
        var result = Run(CodeSection(Printed.Length));

        Assert.Equal(Printed.Length, result.Points.Count(point => point.HasHorizontalStrain));
        foreach (var (printed, point) in Printed.Zip(result.Points))
        {
            Close.To(printed.Gradient, 1e6 * point.Gradient, 0, 0.5);
            Close.To(printed.Displacement, point.HorizontalDisplacementM, 0, 0.00005);
            Close.To(printed.Strain, 100 * point.HorizontalStrain, 0, 0.000005);
        }

        Assert.Equal((7374.06, 0.0, false), (result.PeakTension.DistanceM, result.PeakCompression.DistanceM, result.RaftRequired));
        Assert.Contains(result.Findings, finding => finding.Code == "forward_on_uneven_spacing");
        Assert.Contains(result.Findings, finding => finding.Code == "bedrock_uniform");
    }

    [Fact]
    public void Forward_SectionEndsInsideTheBowl_LeavesTheEndAbsent()
    {
        var points = Run(CodeSection(5)).Points;

        Assert.Equal([true, true, true, true, false], points.Select(point => point.HasGradient));
        Assert.Equal([true, true, true, false, false], points.Select(point => point.HasHorizontalStrain));
    }

    [Fact]
    public void Centred_ParabolaOverSlopingBedrockOnUnevenSpacing_IsExact() =>
        Gen.Select(Gen.Double[5, 400].Array[3, 12], Gen.Double[-1e-6, 1e-6], Gen.Double[0, 0.2]).Sample(
            (gaps, bend, dip) =>
            {
                double[] xs = [.. gaps.Select((_, index) => gaps.Take(index).Sum())];
                var result = Run(Section(xs, x => 1 + (3e-4 * x) + (bend * x * x), x => 50 + (dip * x)));
                foreach (var (x, point) in xs.Zip(result.Points))
                {
                    double gradient = 3e-4 + (2 * bend * x), depth = 50 + (dip * x);
                    Close.To(gradient, point.Gradient, 1e-8, 1e-13);
                    Close.To(2.0 / 3 * depth * gradient, point.HorizontalDisplacementM, 1e-8, 1e-10);
                    Close.To(2.0 / 3 * ((2 * bend * depth) + (dip * gradient)), point.HorizontalStrain, 1e-7, 1e-12);
                }
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);

    [Fact]
    public void Centred_GaussianBowl_PeaksInTensionAtRootThreeWidths()
    {
        // S = 2·exp(−x²/2w²): S″ is −2/w² at the centre and 4·e^(−3/2)/w² at √3·w.
        const double Width = 120, Lever = 2.0 / 3 * 150;
        double[] xs = [.. Enumerable.Range(-50, 301).Select(step => 2.0 * step)];

        var result = Run(Section(xs, x => 2 * Math.Exp(-x * x / (2 * Width * Width)), _ => 150));

        Close.To(-2 * Lever / (Width * Width), result.PeakCompression.Value, 1e-3);
        Close.To(4 * Math.Exp(-1.5) * Lever / (Width * Width), result.PeakTension.Value, 1e-3);
        Close.To(Math.Sqrt(3) * Width, result.PeakTension.DistanceM, 0, 1);
        Assert.True(result.FissuresExpected && result.RaftRequired);
        Assert.Contains(result.Findings, finding => finding.Code == "strain_severe");
    }

    [Fact]
    public void Calculate_CompressionAlone_NeedsARaftButOpensNoFissure()
    {
        var result = Run(Section([0, 10, 30], x => 1 - (1e-4 * x * x), _ => 30));

        Assert.Equal((true, false, null), (result.RaftRequired, result.FissuresExpected, result.PeakTension));
    }

    [Fact]
    public void Calculate_MeasuredDisplacements_NeedNoBedrock()
    {
        var result = Run(Yaml.Parse<StrainRequest>("""
            section:
            - {distance_m: 0, subsidence_m: 1, horizontal_displacement_m: 0}
            - {distance_m: 10, subsidence_m: 1, horizontal_displacement_m: 0.02}
            - {distance_m: 40, subsidence_m: 1, horizontal_displacement_m: 0.08}
            """));

        Assert.All(result.Points, point => Close.To(0.002, point.HorizontalStrain, 1e-12));
        Assert.Equal((false, true), (result.HasK, result.FissuresExpected));
    }

    [Fact]
    public void Create_SeveralFaults_NamesThemAll()
    {
        var request = Yaml.Parse<StrainRequest>("{k: 2, section: [{distance_m: 5, subsidence_m: 1}, {distance_m: 5, bedrock_depth_m: 9}]}");

        var faults = Assert.Throws<InvalidInputException>(() => StrainJob.Create(request)).Faults;

        Assert.Equal(
            ["k", "section", "section[0].bedrock_depth_m", "section[1].distance_m", "section[1].subsidence_m"],
            faults.Select(fault => fault.Path).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(1, 1, 220, false)]
    [InlineData(1, 100, 220, true)] // subsidence in cm
    [InlineData(0.001, 10, 220, true)] // distance in km
    [InlineData(1, 10, 0.9, true)] // more than the soil's depth
    public void Section_InTheWrongUnits_IsDoubted(double along, double down, double depth, bool isDoubted)
    {
        var request = Section([0, 10 * along, 900 * along, 1800 * along], x => down * (0.9 - (x / along / 2000)), _ => depth);

        Assert.Equal(isDoubted, Run(request).Findings.Any(finding => finding.Code == "section_units_doubtful"));
    }

    [Fact]
    public void FissureStrain_AboveTheCodesRange_IsWarnedOf()
    {
        var request = CodeSection(5);
        request.FissureStrain = 0.05;

        Assert.Contains(Run(request).Findings, finding => finding.Code == "fissure_strain_high");
    }

    private static StrainResult Run(StrainRequest request) => StrainJob.Create(request).RunInPlace<StrainResult>();

    private static StrainRequest Section(double[] xs, Func<double, double> subsidence, Func<double, double> depth) =>
        new() { Section = { xs.Select(x => new SectionPoint { DistanceM = x, SubsidenceM = subsidence(x), BedrockDepthM = depth(x) }) } };

    private static StrainRequest CodeSection(int count) => new()
    {
        K = 0.67,
        Scheme = DifferenceScheme.Forward,
        Section = { Printed.Take(count).Select(row => new SectionPoint { DistanceM = row.X, SubsidenceM = row.Sub, BedrockDepthM = 220 }) },
    };
}
