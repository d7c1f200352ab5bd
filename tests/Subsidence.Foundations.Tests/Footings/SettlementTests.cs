using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.Jobs;
using static Subsidence.Foundations.Tests.Footings.Cases;

namespace Subsidence.Foundations.Tests.Footings;

public sealed class SettlementTests
{
    private static readonly Rectangle Plan = Rectangle.Around(0, 0, 2, 3);

    [Theory]
    [InlineData(StressMethod.Boussinesq, 0.95128, 0.42829, 0.19364, 0.12604, 5.0936)]
    [InlineData(StressMethod.Westergaard, 0.80012, 0.37556, 0.15604, 0.09052, 5.2862)]
    [InlineData(StressMethod.TwoToOne, 0.68571, 0.30000, 0.30000, 0.30000, 5.2621)]
    public void Stress_MatchesTheTable(StressMethod method, double shallow, double centre, double corner, double beside, double isobar)
    {
        var spread = new StressSpread(method, 0.3);

        Close.To(shallow, spread.At(Plan, 0, 0, 0.5), 1e-4);
        Close.To(centre, spread.At(Plan, 0, 0, 2), 1e-4);
        Close.To(corner, spread.At(Plan, 1, 1.5, 2), 1e-4);
        Close.To(beside, spread.At(Plan, 2, 0, 2), 1e-4);
        Close.To(isobar, spread.DepthOf(0.1, Plan), 1e-4);
        Close.To(isobar, A(request => request.Settlement = new() { IsobarStress = method }).Run().Settlement.InfluenceDepthM, 1e-4);
    }

    [Fact]
    public void Stress_AtTheBase_IsWholeInside_AQuarterAtACorner_AndNothingOutside() =>
        Assert.Equal(
            [1, 0.25, 0],
            new[] { (0.3, 0.2), (1, 1.5), (2, 0) }.Select(at => Math.Round(StressSpread.Boussinesq.At(Plan, at.Item1, at.Item2, 0), 12)));

    [Fact]
    public void Modulus_IsTheMeanByThickness() => Close.To(13333.3, A(request =>
    {
        request.Ground.Layers[0].ThicknessM = 2.5;
        request.Ground.Layers.Add(new Layer(Sand(9, "loose")) { Elastic = new() { ModulusKpa = 10000 } });
        request.Settlement.DepthInWidths = 1.5;
    }).Run().Settlement.ModulusKpa, 1e-5);

    [Fact]
    public void Modulus_FromAGraph_IsItsIntegral() => Close.To(17000, A(request => request.Settlement.ModulusProfile.AddRange(
        [new() { DepthM = 0, ModulusKpa = 10000 }, new() { DepthM = 10, ModulusKpa = 30000 }])).Run().Settlement.ModulusKpa, 1e-12);

    [Theory]
    [InlineData(1, 1.1222, 0.88)]
    [InlineData(1.5, 1.3576, 1.07)]
    [InlineData(2, 1.5317, 1.21)]
    [InlineData(3, 1.7830, 1.42)]
    [InlineData(5, 2.1046, 1.70)]
    [InlineData(10, 2.5443, 2.10)]
    [InlineData(20, 2.9852, 2.46)]
    [InlineData(50, 3.5684, 3.00)]
    [InlineData(100, 4.0096, 3.43)]
    public void DasFactors_MatchTheTable(double ratio, double flexible, double rigid)
    {
        Close.To(flexible, ElasticFactors.Alpha(ratio), 1e-4);
        Close.To(rigid, ElasticFactors.RigidAlpha(ratio), 1e-12);
    }

    [Theory]
    [InlineData(1, 1, 0.3, 0.65008)]
    [InlineData(2, 0.4, 0.3, 0.85747)]
    [InlineData(5, 1, 0.5, 0.85245)]
    [InlineData(2, 0, 0.3, 1)]
    public void FoxFactor_MatchesMindlinsSolution(double ratio, double depth, double nu, double expected) =>
        Close.To(expected, ElasticFactors.Fox(1, ratio, depth, nu), 1e-5);

    [Fact]
    public void Steinbrenner_ShowsItsFactors()
    {
        var result = A().Run();

        Assert.All(
            [("I1", 0.45463), ("I2", 0.05428), ("Isf", 0.48565), ("IF", 0.73382)],
            step => Close.To(step.Item2, result.StepOf(step.Item1), 1e-4));
        Close.To(0.34188, ElasticFactors.UnderCorner(2, 3, 4, 0.3) / 2, 1e-4);
    }

    [Theory]
    [InlineData(ElasticMethod.Das, 1, 18.531, 9.265, 14.606)]
    [InlineData(ElasticMethod.Steinbrenner, 1, 9.729, 3.425, 9.048)]
    [InlineData(ElasticMethod.Steinbrenner, 3, 8.562, 3.014, 7.962)]
    public void Elastic_At150Kpa(ElasticMethod method, double reloading, double centre, double corner, double rigid)
    {
        FootingSettlement With(bool isRigid) => A(request => request.Settlement.MergeFrom(
            new SettlementSettings { PressureKpa = 150, ElasticMethod = method, ReloadingModulusRatio = reloading, Rigid = isRigid }))
                .Run().Settlement;

        Close.To(centre, 1000 * With(false).TotalM, 2e-4);
        Close.To(corner, 1000 * With(false).CornerM, 2e-4);
        Close.To(rigid, 1000 * With(true).TotalM, 2e-4);
    }

    [Theory]
    [InlineData(100, 64.459)]
    [InlineData(130, 34.474)]
    [InlineData(200, 10.743)]
    public void Sublayer_ConsolidatesAlongTwoSlopes(double preconsolidation, double expected)
    {
        var clay = Clay(2);
        clay.Compression.PreconsolidationStressKpa = preconsolidation;

        Close.To(expected, 1000 * new ClaySlice(new Stratum(clay, 0, 0, 2), 0, 2, 100, 100).Settlement(100, 60), 1e-4);
    }

    [Theory]
    [InlineData(true, FootingType.Continuous, 54.190, 107.23, 62.71, 28.01)]
    [InlineData(false, FootingType.Spread, 27.190, 87.51, 42.99, 27.72)]
    [InlineData(false, FootingType.Continuous, 42.626, 98.62, 54.11, 21.01)]
    public void Consolidation_ByExcavationAndPreconsolidation(
        bool ignored, FootingType type, double initial, double normal, double stated, double twice)
    {
        FootingSettlement With(Compression history) => B(request =>
        {
            (request.Settlement.Consolidation.IgnoreExcavation, request.Footing.Type) = (ignored, type);
            request.Ground.Layers[1].Compression.MergeFrom(history);
        }).Run().Settlement;

        Close.To(3, With(new()).InfluenceDepthM, 1e-12);
        Close.To(initial, With(new()).Sublayers.Single().InitialStressKpa, 1e-4);
        Close.To(64.244, With(new()).Sublayers.Single().AddedStressKpa, 1e-4);
        Close.To(normal, 1000 * With(new()).ConsolidationM, 3e-4);
        Close.To(stated, 1000 * With(new() { PreconsolidationStressKpa = 80 }).ConsolidationM, 3e-4);
        Close.To(twice, 1000 * With(new() { OverconsolidationRatio = 2 }).ConsolidationM, 3e-4);
    }

    [Theory]
    [InlineData("simpson: true", 111.87)]
    [InlineData("sublayers: 4", 111.13)]
    [InlineData("layers: [{name: clay, sublayers: 4}]", 111.13)]
    [InlineData("stress: STRESS_METHOD_WESTERGAARD", 97.75)]
    [InlineData("stress: STRESS_METHOD_TWO_TO_ONE", 82.91)]
    [InlineData("share: 0.5", 107.23 / 2)]
    [InlineData("layers: [{name: clay, left_out: true}]", 0)]
    public void Consolidation_WithOneSettingChanged(string setting, double expected) => Close.To(
        expected,
        1000 * B(
            request => request.Settlement.Consolidation.MergeFrom(
                Yaml.Parse<ConsolidationSettings>($"{{ignore_excavation: true, {setting}}}")))
            .Run().Settlement.ConsolidationM,
        1e-4);

    [Fact]
    public void Overconsolidation_IsUsedUp_ByAWaterTableThatHasFallenSinceItsFirstReading()
    {
        var slice = B(request =>
        {
            request.Ground.ClearWaterTableDepthM();
            request.Ground.Aquifers.Add(new Aquifer { Name = "top", WaterDepth = new() { Years = { 0, 30 }, ValuesM = { 0, 2.5 } } });
            request.Ground.Layers[1].Compression.OverconsolidationRatio = 2;
        }).Run().Settlement.Sublayers.Single();

        Close.To(2 * ((2.5 * 8.19) + 9.19), slice.PreconsolidationStressKpa, 1e-9);
    }

    [Fact]
    public void DefaultSublayers_ReachTheIntegral_EvenWhereTheStressStartsFromNothing()
    {
        // A wide fill on normally consolidated clay at the surface: ∫ log10(1 + q/γz) dz has a closed form.
        var request = A(request =>
        {
            request.Ground = new() { Layers = { Clay(5), new Layer { Bedrock = true } } };
            request.Footing = new() { WidthM = 5000, DepthM = 0 };
            request.Settlement = new() { PressureKpa = 57 };
        });

        Close.To(
            0.3 / 1.9 * ((8 * Math.Log10(8)) - (5 * Math.Log10(5)) - (3 * Math.Log10(3))), request.Run().Settlement.ConsolidationM, 0.003);
    }

    [Theory]
    [InlineData(25, 0, 385.44, 385.44, 25, 15418, 43802, 21095)]
    [InlineData(50, 0, 770.88, 561.34, 36.41, 15418, 43802, 21095)]
    [InlineData(25, 0.5, 398.94, 398.94, 25, 15958, 45336, 21833)]
    public void AllowablePressure_OfAFlexibleFooting(
        double limit, double share, double bySettlement, double allowable, double settlement, double centre, double corner, double mean)
    {
        var result = A(request => (request.Settlement.AllowableM, request.Settlement.CompensatedShare) = (limit / 1000, share)).Run();

        Expect(result, 561.34, bySettlement, allowable, settlement, centre, corner, mean);
        Assert.Equal(limit == 50 ? PressureLimit.Shear : PressureLimit.Settlement, result.AllowablePressure.GovernedBy);
    }

    [Fact]
    public void AllowablePressure_OfARigidFooting() =>
        Expect(A(request => request.Settlement.Rigid = true).Run(), 561.34, 414.45, 414.45, 25, 0, 0, 16578);

    [Fact]
    public void AllowablePressure_OverClay() => Expect(
        B(request => (request.Settlement.AllowableM, request.Ground.Layers[1].Compression.OverconsolidationRatio) = (0.065, 2)).Run(),
        341.68, 207.28, 207.28, 65, 3189, 10895, 4730);

    [Fact]
    public void SubgradeMap_AtAQuarterPoint()
    {
        var map = A(request => request.SubgradeMap = new()).Run().SubgradeMap;

        Close.To(17655, map.ModulusKnPerM3[(map.AlongLengthM.IndexOf(0.75) * map.AlongWidthM.Count) + map.AlongWidthM.IndexOf(0.5)], 1e-4);
    }

    [Fact]
    public void Isobars_GiveThePickedPoint_AndTwoToOneStaysUnderTheFooting()
    {
        var picked = A(request => request.Isobars = new() { Points = { new StressPoint { OffsetM = 2, BelowBaseM = 2 } } }).Run().Isobars;
        var spread = A(request => request.Isobars = new() { Stress = StressMethod.TwoToOne }).Run().Isobars;

        Close.To(0.12604, picked.InfluenceAtPoints.Single(), 1e-4);
        Assert.Equal((4, 1), (picked.OffsetsM[^1], spread.OffsetsM[^1]));
    }

    [Fact]
    public void Footing_OnASoftLayerOverAStiffOne_IsToldTheirModulusLayerByLayer()
    {
        var result = FootingJob.Create(Yaml.Parse<FootingRequest>("""
            {footing: {width_m: 4, depth_m: 0}, settlement: {depth_in_widths: 2}, ground: {layers: [
              {thickness_m: 4, unit_weight_kn_per_m3: 18, strength: {friction_angle_deg: 30},
               elastic: {modulus_kpa: 1e4, poisson_ratio: 0.5}},
              {thickness_m: 9, unit_weight_kn_per_m3: 18, strength: {friction_angle_deg: 30},
               elastic: {modulus_kpa: 1e5, poisson_ratio: 0.5}}]}}
            """)).RunInPlace<FootingResult>();

        // Steinbrenner's I1 of a square is 0.285 at N = 2, and 0.408 at N = 4.
        Close.To(
            0.408 / ((0.285 / 1e4) + (0.123 / 1e5)),
            result.Findings.Single(finding => finding.Code == "mean_modulus_hides_soft_layer").Values["layered_modulus_kpa"],
            0.005);
    }

    [Fact]
    public void Chart_HasEverySize_WithItsOwnModulus_AndCurvesThatStopAtFailure()
    {
        var rows = A(request => request.Chart = new()
        {
            WidthsM = { 1, 2 },
            LengthRatios = { 1.5, 4 },
            PressuresKpa = { 150, 1650, 1700 },
            Moduli = { new ChartModulus { WidthM = 1, LengthRatio = 4, ModulusKpa = 5000 } },
        }).Run().Chart;

        Assert.Equal([(1, 1.5), (2, 1.5), (1, 4), (2, 4)], rows.Select(row => (row.WidthM, row.LengthRatio)));
        Assert.Equal([20000, 20000, 5000, 20000], rows.Select(row => Math.Round(row.AllowablePressure.Settlement.ModulusKpa)));
        Close.To(1621.91, rows[0].Bearing.UltimateKpa, 1e-5);
        Close.To(385.44, rows[1].AllowablePressure.ValueKpa, 1e-4);
        Close.To(0.009729, rows[1].LoadSettlement.SettlementsM[0], 1e-4);
        Assert.Equal((1, 2), (rows[0].LoadSettlement.SettlementsM.Count, rows[1].LoadSettlement.SettlementsM.Count));
    }

    private static void Expect(FootingResult result, params double[] expected)
    {
        var (allowable, modulus) = (result.AllowablePressure, result.SubgradeModulus);
        double[] actual =
        [
            allowable.ShearLimitKpa, allowable.SettlementLimitKpa, allowable.ValueKpa, 1000 * allowable.Settlement.TotalM,
            modulus.CentreKnPerM3, modulus.CornerKnPerM3, modulus.MeanKnPerM3,
        ];
        Assert.All(expected.Zip(actual), pair => Close.To(pair.First, pair.Second, 2e-4));
    }
}
