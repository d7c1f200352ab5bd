using Subsidence.Core;
using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

/// <summary>Delay in clays, against series solutions.</summary>
public class ConsolidationTests
{
    private static readonly string Linear = Storage(8e-4, 8e-4);

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.0025)]
    [InlineData(0.0001)]
    public void Step_DrainedBothWays_MeetsTheToleranceAgainstTerzaghi(double tolerance)
    {
        var result = Forecast($$"""
            ground: {layers: [{{Sand("upper", 60)}}, {{Clay("clay", 12, 2e-5, Linear)}}, {{Sand("lower", 10)}}], aquifers: [{{Step(10, 25)}}]}
            report_years: [0.01, 0.1, 1, 4, 20]
            tolerance: {{tolerance}}
            """);

        foreach (var (index, year) in result.Subsidence.Years.Index())
        {
            double degree = Degree(TimeFactor(2e-5, 8e-4, 6, year));
            Close.To(12 * 8e-4 * 15 * degree, result.Subsidence.ValuesM[index], tolerance);
            Close.To(12 * 8e-4 * 15 * (1 - degree), result.StillToCome.ValuesM[index], 0, tolerance * 0.144);
        }

        Assert.InRange(result.EstimatedError, 0, tolerance);
    }

    [Theory]
    [InlineData("", 12)]
    [InlineData(", base_drainage: DRAINAGE_DRAINED", 6)]
    public void Step_ClayAtTheBottom_DrainsAsItsBaseAllows(string baseSetting, double path)
    {
        var result = Forecast($$"""
            ground: {layers: [{{Sand("upper", 60)}}, {{Clay("clay", 12, 2e-5, Linear)}}], aquifers: [{{Step(10, 25)}}]{{baseSetting}}}
            report_years: [2]
            """);

        Close.To(0.144 * Degree(TimeFactor(2e-5, 8e-4, path, 2)), result.Subsidence.ValuesM[0], Tolerance);
        Assert.Equal(path == 12, result.Findings.Any(finding => finding.Code == "closed_base_assumed"));
    }

    [Fact]
    public void Step_ClosedTopOverAnArtesianAquifer_DrainsDownwardOnly()
    {
        var result = Forecast($$"""
            ground: {layers: [{{Clay("clay", 12, 2e-5, Linear)}}, {{Sand("lower", 10)}}], aquifers: [{{Step(-6, -1)}}], top_drainage: DRAINAGE_CLOSED}
            report_years: [3]
            """);

        Close.To(12 * 8e-4 * 5 * Degree(TimeFactor(2e-5, 8e-4, 12, 3)), result.Subsidence.ValuesM[0], Tolerance);
    }

    [Fact]
    public void Step_OnlyTheLowerAquiferFalls_GivesHalfAtTheSameRate()
    {
        var result = Forecast($$"""
            ground:
              layers: [{{Sand("upper", 60, "shallow")}}, {{Clay("clay", 12, 2e-5, Linear)}}, {{Sand("lower", 10)}}]
              aquifers: [{{Step(3, 3, "shallow")}}, {{Step(10, 25)}}]
            report_years: [1, 100]
            """);

        Close.To(0.072 * Degree(TimeFactor(2e-5, 8e-4, 6, 1)), result.Subsidence.ValuesM[0], Tolerance);
        Close.To(0.072, result.Subsidence.ValuesM[1], Tolerance);
    }

    [Fact]
    public void Profile_AfterAStep_FollowsTerzaghisIsochrone()
    {
        var profile = Forecast($$"""
            ground: {layers: [{{Sand("upper", 60)}}, {{Clay("clay", 12, 2e-5, Linear)}}, {{Sand("lower", 10)}}], aquifers: [{{Step(10, 25)}}]}
            report_years: [1]
            """).Profiles[^1];

        foreach (var (index, depth) in profile.DepthsM.Index().Where(point => point.Item is > 60 and < 72))
        {
            double pressure = WaterWeight * (depth - 25 + (15 * ExcessLeft((depth - 60) / 6, TimeFactor(2e-5, 8e-4, 6, 1))));
            Close.To(pressure, profile.PorePressuresKpa[index], 0, 0.005 * 15 * WaterWeight);
            Close.To(1200 + (19 * (depth - 60)) - pressure, profile.EffectiveStressesKpa[index], 0, 0.005 * 15 * WaterWeight);
        }

        Close.To(profile.SubsidenceM[0] / 2, Polyline.At(profile.DepthsM, profile.SubsidenceM, 66), 1e-6);
        Assert.Equal(0, profile.SubsidenceM[^1]);
    }

    [Theory]
    [InlineData(1e-4, 1e-3, 1e-5, 3e-4)]
    [InlineData(1e-5, 2e-4, 2e-4, 2e-3)]
    [InlineData(1, 1e-3, 1e-6, 1e-3)]
    [InlineData(1e-6, 1e-3, 1, 1e-3)]
    public void Step_TwoAdjacentClays_MatchesTheClosedForm(double upperK, double upperStorage, double lowerK, double lowerStorage)
    {
        var result = Forecast($$"""
            ground:
              layers:
              - {{Sand("upper", 60)}}
              - {{Clay("first", 4, upperK, Storage(upperStorage, upperStorage))}}
              - {{Clay("second", 7, lowerK, Storage(lowerStorage, lowerStorage))}}
              - {name: rock, bedrock: true}
              aquifers: [{{Step(10, 20)}}]
            report_years: [0.1, 1, 10, 100]
            """);

        // The Laplace transform of two layers over a closed base is closed in form; Stehfest's sum inverts it.
        double Transform(double rate)
        {
            double upper = Math.Sqrt(rate * upperStorage / upperK), lower = Math.Sqrt(rate * lowerStorage / lowerK);
            double below = lowerK * lower * Math.Tanh(7 * lower), own = upperK * upper, damping = Math.Tanh(4 * upper);
            return 10 / (rate * rate) * own * (below + (own * damping)) / (own + (below * damping));
        }

        foreach (var (index, year) in result.Subsidence.Years.Index())
        {
            Close.To(Stehfest(Transform, 365.25 * year), result.Subsidence.ValuesM[index], Tolerance);
        }
    }

    [Fact]
    public void Step_NormallyConsolidatedLogLawSplitIntoManyLayers_IsUnchanged()
    {
        const string Law = "compression: {void_ratio: 0.9, compression_index: 0.3, recompression_index: 0.03}";
        ForecastResult Split(int count) => Forecast($$"""
            ground:
              layers: [{{Sand("upper", 30)}}, {{string.Join(", ", Enumerable.Range(0, count).Select(part => Clay($"c{part}", 20.0 / count, 2e-5, Law)))}}]
              aquifers: [{{Step(5, 25)}}]
            report_years: [1, 10, 50]
            """);

        Assert.All(Split(1).Subsidence.ValuesM.Zip(Split(40).Subsidence.ValuesM), pair => Close.To(pair.First, pair.Second, Tolerance));
    }

    [Fact]
    public void Step_AlmostImpermeableClay_CompactsAsAHalfSpace()
    {
        var result = Forecast($$"""
            ground: {layers: [{{Sand("upper", 60)}}, {{Clay("clay", 30, 1e-10, Linear)}}], aquifers: [{{Step(10, 50)}}]}
            report_years: [1, 50]
            """);

        Close.To(30 * 8e-4 * 40 * Degree(TimeFactor(1e-10, 8e-4, 30, 1)), result.Subsidence.ValuesM[0], Tolerance);
        Close.To(30 * 8e-4 * 40, result.Subsidence.ValuesM[1] + result.StillToCome.ValuesM[1], 1e-4);
        Assert.Contains(result.Findings, finding => finding.Code == "unusual_permeability");
    }

    [Fact]
    public void Step_IncompressibleSeal_OnlySlowsTheFlow()
    {
        var result = Forecast($$"""
            ground:
              layers: [{{Sand("upper", 60)}}, {{Clay("seal", 2, 1e-6, "incompressible: true")}}, {{Clay("soft", 5, 10, Linear)}}]
              aquifers: [{{Step(10, 20)}}]
            report_years: [20]
            """);

        // A store behind a resistance empties exponentially.
        Close.To(5 * 8e-4 * 10 * (1 - Math.Exp(-20 * 365.25 / (2 / 1e-6 * 5 * 8e-4))), result.Subsidence.ValuesM[0], Tolerance);
    }

    [Fact]
    public void Step_ThinAndDelayedInterbeds_AddTheirOwnClosedForms()
    {
        var layer = Forecast($$"""
            ground:
              layers:
              - {{Sand("upper", 60)}}
              - name: aquifer
                thickness_m: 50
                saturated_unit_weight_kn_per_m3: 20
                aquifer: main
                {{Storage(1e-5, 1e-5)}}
                interbeds:
                - {name: thin, thickness_m: 0.5, count: 8, {{Storage(1e-5, 2e-4)}}}
                - {name: slow, thickness_m: 3, count: 2.5, vertical_permeability_m_per_day: 2e-6, {{Linear}}}
              aquifers: [{{Step(10, 25)}}]
            report_years: [0.5]
            """).Layers[1];

        double thin = 4 * 2e-4 * 15, slow = 7.5 * 8e-4 * 15 * Degree(TimeFactor(2e-6, 8e-4, 1.5, 0.5));
        Close.To(thin, layer.Interbeds[0].Compaction.ValuesM[0], 1e-9);
        Close.To(slow, layer.Interbeds[1].Compaction.ValuesM[0], Tolerance);
        Close.To(thin + slow + (38.5 * 1e-5 * 15), layer.Compaction.ValuesM[0], Tolerance);
    }

    [Fact]
    public void Step_StiffClayLoadedPastPreconsolidation_FollowsNeumannsMovingFront()
    {
        const double Elastic = 1e-5, Virgin = 1e-3, Permeability = 1e-6, Fall = 20, Margin = 8, Days = 365.25;
        var result = Forecast($$"""
            ground: {layers: [{{Sand("upper", 60)}}, {{Clay("clay", 100, Permeability, Storage(Elastic, Virgin, Margin))}}], aquifers: [{{Step(10, 30)}}]}
            report_years: [1]
            """);

        // The front, at 2λ√(cv·t), is where the flows of the virgin and the elastic zone agree.
        double ratio = Math.Sqrt(Elastic / Virgin);
        double front = MathNet.Numerics.RootFinding.Brent.FindRoot(
            at => ((Fall - Margin) * Math.Exp(-at * at) / MathNet.Numerics.SpecialFunctions.Erf(at))
                - (Margin * ratio * Math.Exp(-at * at * ratio * ratio) / MathNet.Numerics.SpecialFunctions.Erfc(at * ratio)),
            0.01,
            5);
        double expelled =
            2 * (Fall - Margin) * Math.Sqrt(Permeability * Virgin * Days / Math.PI) / MathNet.Numerics.SpecialFunctions.Erf(front);
        Close.To(expelled, result.Subsidence.ValuesM[0], Tolerance);
    }

    private static double Stehfest(Func<double, double> transform, double time)
    {
        const int Half = 7;
        static double Factorial(int count) => MathNet.Numerics.SpecialFunctions.Factorial(count);
        static double Weight(int term) =>
            Math.Pow(-1, term + Half) * Enumerable.Range((term + 1) / 2, Math.Min(term, Half) - ((term + 1) / 2) + 1)
            .Sum(k => Math.Pow(k, Half) * Factorial(2 * k)
                / (Factorial(Half - k) * Factorial(k) * Factorial(k - 1) * Factorial(term - k) * Factorial((2 * k) - term)));
        double unit = Math.Log(2) / time;
        return unit * Enumerable.Range(1, 2 * Half).Sum(term => Weight(term) * transform(term * unit));
    }
}
