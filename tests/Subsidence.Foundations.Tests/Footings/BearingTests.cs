using Subsidence.Foundations.Bearing;
using static Subsidence.Foundations.Tests.Footings.Cases;

namespace Subsidence.Foundations.Tests.Footings;

public sealed class BearingTests
{
    private static readonly Dictionary<string, Action<FootingRequest>> Changes = new()
    {
        ["none"] = _ => { },
        ["clay"] = Undrained,
        ["water by Bowles"] = request => request.Ground.WaterTableDepthM = 2.5,
        ["water by Das"] = request => (request.Ground.WaterTableDepthM, request.Bearing.WaterCorrection) = (2.5, WaterCorrection.Das),
        ["local shear"] = request => request.Bearing.Failure = ShearFailure.Local,
        ["spread"] = request => request.Footing.Type = FootingType.Spread,
        ["narrow"] = request => (request.Footing.WidthM, request.Footing.LengthM) = (1, 1.5),
        ["large"] = request => (request.Footing.WidthM, request.Footing.LengthM, request.Bearing.LargeFooting) = (4, 6, true),
        ["eccentric"] = request => request.Load = new() { EccentricityAlongWidthM = 0.2, EccentricityAlongLengthM = 0.1 },
        ["inclined"] = Inclined,
        ["inclined on clay"] = (Action<FootingRequest>)Inclined + Undrained,
    };

    [Theory]
    [InlineData(0, 5.712, 1, 0, 5.142, 1, 0, 0, 0, 0)]
    [InlineData(20, 17.690, 7.439, 4.407, 14.835, 6.399, 2.871, 2.948, 5.386, 3.930)]
    [InlineData(30, 37.162, 22.456, 20.116, 30.140, 18.401, 15.668, 15.070, 22.402, 20.093)]
    [InlineData(40, 95.663, 81.271, 121.451, 75.313, 64.195, 93.691, 79.541, 109.411, 106.054)]
    public void Factors_MatchTheTable(
        double degrees, double terzaghiNc, double terzaghiNq, double terzaghiNg, double nc, double nq, params object[] ng)
    {
        Terms[] expected = [new(terzaghiNc, terzaghiNq, terzaghiNg), .. ng.Select(each => new Terms(nc, nq, Convert.ToDouble(each, null)))];
        foreach (var (method, terms) in BearingSite.Methods.Zip(expected))
        {
            var factors = BearingFactors.Capacity(method, double.DegreesToRadians(degrees));
            Close.To(terms.Cohesion, factors.Cohesion, Tolerance);
            Close.To(terms.Surcharge, factors.Surcharge, Tolerance);
            Close.To(terms.Weight, factors.Weight, Tolerance);
        }
    }

    [Theory]
    [InlineData("none", new[] { 1366.06, 1587.62, 1556.08, 1684.03, 1359.42 })]
    [InlineData("clay", new[] { 369.74, 362.06, 395.48, 404.54, 318.36 })]
    [InlineData("water by Bowles", new[] { 1335.51, 1550.39, 1536.71, 1655.25, 1331.25 })]
    [InlineData("water by Das", new[] { 1280.55, 1483.42, 1501.87, 1603.45, 1280.57 })]
    [InlineData("local shear", new[] { 456.27, 486.98, 519.38, 559.29, 440.83 })]
    [InlineData("spread", new[] { 961.86, 1018.92, 902.15, 1008.10, 917.79 })]
    [InlineData("narrow", new[] { 1209.16, 1605.48, 1540.62, 1621.91, 1214.75 })]
    [InlineData("large", new[] { 1632.64, 1778.26, 1589.74, 1797.14, 1605.21 })]
    [InlineData("eccentric", new[] { 1298.20, 1466.12, 1473.00, 1581.17, 1270.98 })]
    [InlineData("inclined", new[] { 1219.79, 1142.76, 1324.07, 1061.45 })]
    [InlineData("inclined on clay", new[] { 312.63, 357.68, 345.59, 276.80 })]
    public void Ultimate_ByEveryMethod_MatchesTheHandCalculation(string change, double[] expected)
    {
        var methods = A(Changes[change]).Run().Methods;

        Assert.Equal(BearingSite.Methods[^expected.Length..], methods.Select(each => each.Method));
        Assert.All(expected.Zip(methods), pair => Close.To(pair.First, pair.Second.UltimateKpa, 2e-5));
    }

    [Theory]
    [InlineData("none", "H", 1.73205)]
    [InlineData("none", "q̄", 27)]
    [InlineData("water by Bowles", "γe", 16.2476)]
    [InlineData("water by Das", "γe", 13.095)]
    [InlineData("local shear", "φd", 21.0517)]
    [InlineData("spread", "q̄", 9)]
    [InlineData("large", "rγ", 0.92474)]
    public void Steps_ShowTheWorking(string change, string symbol, double expected) =>
        Close.To(expected, A(Changes[change]).Run().StepOf(symbol), 1e-5);

    [Fact]
    public void WaterAboveTheBase_TakesSubmergedWeights_AndWarns()
    {
        var result = A(request => request.Ground.WaterTableDepthM = 0.5).Run();

        Close.To(17.19, result.StepOf("q̄"), 1e-9);
        Close.To(8.19, result.StepOf("γe"), 1e-9);
        Close.To(1218.75, result.Bearing.UltimateKpa, 1e-5);
        Assert.Contains("water_above_base", result.Findings.Warnings());
    }

    [Fact]
    public void Gravity_SetsTheWeightOfWater() =>
        Close.To(8, A(request => (request.Ground.WaterTableDepthM, request.GravityMPerS2) = (0.5, 10)).Run().StepOf("γe"), 1e-12);

    [Fact]
    public void SaturatedWeight_ActsOnlyUnderWater()
    {
        var result = A(request => (request.Ground.WaterTableDepthM, request.Ground.Layers[0].SaturatedUnitWeightKnPerM3) = (0.5, 20)).Run();

        Close.To((0.5 * 18) + 10.19, result.StepOf("q̄"), 1e-9);
        Close.To(10.19, result.StepOf("γe"), 1e-9);
    }

    [Fact]
    public void Circle_ByTerzaghi() => Close.To(1306.67, Circle(0).Run().Methods[0].UltimateKpa, 1e-5);

    [Fact]
    public void Circle_LoadedAtHalfItsRadius_BearsOnTheLens() =>
        Close.To((2 * Math.PI / 3) - (Math.Sqrt(3) / 2), Circle(0.5).Run().Bearing.EffectiveAreaM2, 1e-12);

    [Fact]
    public void Circle_BarelyEccentric_IsAsIfCentral() =>
        Close.To(Circle(0).Run().Bearing.UltimateKpa, Circle(1e-7).Run().Bearing.UltimateKpa, 1e-5);

    [Fact]
    public void Strip_OnTheSurfaceOfClay_GivesPrandtlsLoad()
    {
        var result = A((Action<FootingRequest>)Undrained
            + (request => request.Footing = new() { Type = FootingType.Continuous, WidthM = 2, DepthM = 0 })).Run();

        Assert.All(result.Methods.Skip(1), each => Close.To((Math.PI + 2) * 50 * 2, each.UltimateLoadKn, 1e-12));
    }

    [Fact]
    public void Layers_AreAveragedOverTheWedge()
    {
        var result = A(request =>
        {
            request.Ground.Layers[0].ThicknessM = 2.5;
            request.Ground.Layers.Add(
                new Layer(Sand(30, "silt")) { UnitWeightKnPerM3 = 19, Strength = new() { FrictionAngleDeg = 20, CohesionKpa = 25 } });
        }).Run();

        Assert.All(
            [("H", 1.61266), ("φ", 26.3945), ("c", 15.6986), ("γ", 18.3799)],
            step => Close.To(step.Item2, result.StepOf(step.Item1), 1e-5));
        Close.To(1360.79, result.Bearing.UltimateKpa, 1e-5);
    }

    [Fact]
    public void Wedge_ThatWouldSwing_StillSatisfiesItsOwnEquation()
    {
        var result = A(request =>
        {
            request.Ground.Layers[0].ThicknessM = 3.9;
            request.Ground.Layers[0].Strength.FrictionAngleDeg = 50;
            request.Ground.Layers.Add(Clay(30));
        }).Run();

        double height = result.StepOf("H"), friction = Math.Atan(2.4 * Math.Tan(double.DegreesToRadians(50)) / height);
        Close.To(Math.Tan((Math.PI / 4) + (friction / 2)), height, 1e-7);
    }

    [Fact]
    public void EffectiveSides_ThatChangePlaces_TakeTheirLoadsWithThem()
    {
        FootingResult With(double length, FootingLoad load) =>
            A(request => (request.Footing.LengthM, request.Footing.DepthM, request.Load) = (length, 0, load)).Run();

        var swapped = With(3, new() { VerticalKn = 500, HorizontalAlongLengthKn = 80, EccentricityAlongLengthM = 0.7 });
        var plain = With(2, new() { VerticalKn = 500, HorizontalAlongWidthKn = 80, EccentricityAlongWidthM = 0.2 });

        Assert.All(plain.Methods.Zip(swapped.Methods), pair => Close.To(pair.First.UltimateKpa, pair.Second.UltimateKpa, 1e-12));
        Assert.Contains("base_lifts", swapped.Findings.Warnings());
    }

    [Theory]
    [InlineData(BearingDrainage.Unspecified, 404.54)]
    [InlineData(BearingDrainage.Undrained, 404.54)]
    [InlineData(BearingDrainage.Drained, 1684.03)]
    public void TwoStrengths_TheLowerGoverns_UnlessOneIsNamed(BearingDrainage drainage, double expected) => Close.To(
        expected, A(request => (request.Ground.Layers[0].Strength.UndrainedStrengthKpa, request.Bearing.Drainage) = (50, drainage))
            .Run().Bearing.UltimateKpa, 2e-5);

    [Fact]
    public void SoftClayJustBelowTheWedge_LimitsThePressure()
    {
        // 1.9 m down the load has spread to 3.9 by 4.9 m, on which Vesic gives 15 × 5.14 × (1 + 0.796/5.14) × (1 + 0.4 × 3.4/3.9).
        var result = A(request =>
        {
            request.Ground.Layers[0].ThicknessM = 3.4;
            request.Ground.Layers.Add(new Layer(Clay(20)) { Strength = new() { CohesionKpa = 15 }, Compression = null });
            (request.Settlement.AllowableM, request.Load) = (1, new() { VerticalKn = 1200 });
        }).Run();

        Close.To(((120.12 * 3.9 * 4.9 / 6) + 27) / 3, result.AllowablePressure.ValueKpa, 1e-4);
        Assert.Equal((PressureLimit.WeakLayer, false), (result.AllowablePressure.GovernedBy, result.Passes));
        Assert.Contains("weak_layer", result.Findings.Warnings());
        Assert.Empty(A().Run().Findings.Warnings());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.5, 0)]
    [InlineData(0.5, 30)]
    public void WeakLayer_TakesTheEccentricAndInclinedLoad(double eccentricity, double horizontal)
    {
        var request = Yaml.Parse<FootingRequest>("""
            footing: {type: FOOTING_TYPE_CONTINUOUS, width_m: 3, depth_m: 1}
            ground:
              layers:
              - {thickness_m: 1.6, unit_weight_kn_per_m3: 18, strength: {friction_angle_deg: 38}}
              - {thickness_m: 20, unit_weight_kn_per_m3: 18, strength: {undrained_strength_kpa: 30}}
            """);
        request.Load = new() { VerticalKn = 180, EccentricityAlongWidthM = eccentricity, HorizontalAlongWidthKn = horizontal };
        var check = request.Run().Checks.Named("weak_layer_bearing");

        // Hansen's formula for clay, 0.6 m below the base.
        double own = 3 - (2 * eccentricity), spread = own + 0.6, inclined = 0.5 - (0.5 * Math.Sqrt(1 - (horizontal / (30 * spread))));
        Close.To(180 / own, check.Demand, 1e-9);
        Close.To((((2 + Math.PI) * 30 * (1 + (0.4 * 1.6 / 3.6) - inclined) * spread / own) + 18) / 3, check.Capacity, 1e-9);
        Assert.Equal(eccentricity == 0, check.Passes);
    }

    [Theory]
    [InlineData(FootingType.Continuous, 0, 340)]
    [InlineData(FootingType.Continuous, 30, 1200 / (1.8 * 2.6))]
    [InlineData(FootingType.Mat, 0, 1200 / (1.8 * 2.6))]
    public void RigidFootingOnClay_IsCheckedAtItsPeak(FootingType type, double friction, double demand) => Close.To(
        demand,
        A(request =>
        {
            (request.Footing.Type, request.Ground.Layers[0].Strength.FrictionAngleDeg) = (type, friction);
            request.Load = new() { VerticalKn = 1200, EccentricityAlongWidthM = 0.1, EccentricityAlongLengthM = 0.2 };
        }).Run().Checks.Named("bearing").Demand,
        1e-6);

    [Fact]
    public void SoftClayThreeWidthsDown_StillLimitsThePressure()
    {
        // 3 m down a 1 m pad's load covers 4 by 4 m, on which Vesic gives 8 × 5.14 × (1 + 1/5.14) × (1 + 0.4 × atan(4.5/4)).
        var result = A(request =>
        {
            request.Footing = new() { WidthM = 1, DepthM = 1.5, ThicknessM = 1.5 };
            request.Ground.Layers[0].ThicknessM = 4.5;
            request.Ground.Layers[0].Strength = new() { FrictionAngleDeg = 40 };
            request.Ground.Layers.Add(new Layer(Clay(20)) { Strength = new() { CohesionKpa = 8 }, Compression = null });
        }).Run();

        Close.To(((65.73 * 16) + 27) / 3, result.AllowablePressure.WeakLayerLimitKpa, 1e-3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ThinSoftClayOnGravel_IsSqueezed_AndBorrowsNoFriction(int parts)
    {
        var request = A(request => request.Footing = new() { Type = FootingType.Continuous, WidthM = 24, DepthM = 0 });
        request.Ground.Layers.Clear();
        request.Ground.Layers.AddRange(Enumerable.Range(0, parts).Select(part =>
            new Layer(Clay(3.0 / parts)) { Name = $"clay {part}", Strength = new() { UndrainedStrengthKpa = 20 } }));
        request.Ground.Layers.Add(Sand(200));

        // Mandel and Salençon give Nc = 8.05 for a strip eight times as wide as the layer is thick.
        Close.To(8.05 * 20, 3 * request.Run().AllowablePressure.WeakLayerLimitKpa, 0.02);
    }

    private static FootingRequest Circle(double eccentricity) => A(request =>
    {
        request.Footing = new() { Type = FootingType.Continuous, Shape = FootingShape.Circle, WidthM = 2, DepthM = 1.5 };
        request.Load = new() { EccentricityAlongWidthM = eccentricity };
    });

    private static void Undrained(FootingRequest request) => request.Ground.Layers[0].Strength = new()
    {
        FrictionAngleDeg = 0,
        CohesionKpa = 50,
    };

    private static void Inclined(FootingRequest request) =>
        request.Load = new()
        {
            VerticalKn = 1000,
            HorizontalAlongWidthKn = 100,
            EccentricityAlongWidthM = 0.2,
            EccentricityAlongLengthM = 0.1,
        };
}
