using CsCheck;
using Subsidence.Foundations.Footings;
using Subsidence.Reliability.Models;
using static Subsidence.Foundations.Tests.Footings.Cases;

namespace Subsidence.Foundations.Tests.Footings;

public sealed class FootingPropertyTests
{
    private static readonly Gen<Layer> Layers = Gen.Select(
        Gen.Double[0.3, 6], Gen.Double[15, 21], Gen.Double[0, 42], Gen.Double[1, 80], Gen.Double[3000, 90000], Gen.Double[0.1, 0.49],
        Gen.Double[0.5, 3],
        (thickness, weight, friction, cohesion, modulus, nu, ratio) => new Layer
        {
            ThicknessM = thickness,
            UnitWeightKnPerM3 = weight,
            Strength = new() { FrictionAngleDeg = friction < 8 ? 0 : friction, CohesionKpa = cohesion },
            Elastic = new() { ModulusKpa = modulus, PoissonRatio = nu },
            Compression = ratio < 1
                ? null
                : new() { VoidRatio = 0.8, CompressionIndex = 0.25, RecompressionIndex = 0.03, OverconsolidationRatio = ratio },
        });

    private static readonly Gen<FootingRequest> Requests = Gen.Select(
        Layers.Array[1, 5], Gen.Double[0.5, 8], Gen.Double[1, 6], Gen.Double[0, 3], Gen.Double[0, 9], Gen.Int[0, 1000], Gen.Double[0, 0.9],
        (layers, width, ratio, depth, water, choice, share) => new FootingRequest
        {
            Ground = new() { Layers = { layers }, WaterTableDepthM = water },
            Footing = new()
            {
                Type = (FootingType)(1 + (choice % 3)),
                WidthM = width,
                LengthM = ratio * width,
                DepthM = depth,
                ThicknessM = 0.6,
            },
            Settlement = new()
            {
                PressureKpa = 120,
                AllowableM = 0.04,
                ElasticMethod = (ElasticMethod)(1 + (choice % 2)),
                Rigid = choice % 5 == 0,
                CompensatedShare = choice % 7 == 0 ? share : 0,
                ReloadingModulusRatio = 1 + (choice % 11),
                Consolidation = new() { Stress = (StressMethod)(1 + (choice / 3 % 3)), Simpson = choice % 13 < 6 },
            },
        });

    [Fact]
    public void SplittingALayer_ChangesNothingBeyondSublayering() => Sample(request =>
    {
        var split = request.Clone();
        split.Ground.Layers.Clear();
        split.Ground.Layers.AddRange(request.Ground.Layers.SelectMany(layer =>
            new[] { new Layer(layer) { ThicknessM = 0.37 * layer.ThicknessM },
                new Layer(layer) { ThicknessM = 0.63 * layer.ThicknessM } }));
        var (whole, parts) = (request.Run(), split.Run());

        Assert.All(whole.Methods.Zip(parts.Methods), pair => Close.To(pair.First.UltimateKpa, pair.Second.UltimateKpa, 1e-6));
        Assert.True(parts.AllowablePressure.ValueKpa <= 1.02 * whole.AllowablePressure.ValueKpa);
        Close.To(whole.Settlement.ElasticM, parts.Settlement.ElasticM, 1e-9);
        Close.To(whole.Settlement.ConsolidationM, parts.Settlement.ConsolidationM, 0.01, absolute: 1e-4);
    });

    [Fact]
    public void Settlement_NeverFallsAsTheLoadGrows_AndMeetsItsLimit() => Sample(request =>
    {
        var result = request.Run();
        var curve = result.LoadSettlement.SettlementsM;
        request.Settlement.PressureKpa = result.AllowablePressure.SettlementLimitKpa;

        Assert.Equal(0, curve[0]);
        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.Second >= pair.First));
        Close.To(0.04, request.Run().Settlement.TotalM, 1e-8);
    });

    [Fact]
    public void EveryLengthAndStressTenfold_ScalesEveryAnswerTenfold() => Sample(request =>
    {
        request.Settlement.Consolidation.Sublayers = 3;
        var scaled = request.Clone();
        var (footing, settlement) = (scaled.Footing, scaled.Settlement);
        (footing.WidthM, footing.LengthM, footing.DepthM, footing.ThicknessM) =
            (10 * footing.WidthM, 10 * footing.LengthM, 10 * footing.DepthM, 6);
        (settlement.PressureKpa, settlement.AllowableM, scaled.Ground.WaterTableDepthM) = (1200, 0.4, 10 * scaled.Ground.WaterTableDepthM);
        foreach (var layer in scaled.Ground.Layers)
        {
            (layer.ThicknessM, layer.Strength.CohesionKpa, layer.Elastic.ModulusKpa) =
                (10 * layer.ThicknessM, 10 * layer.Strength.CohesionKpa, 10 * layer.Elastic.ModulusKpa);
        }

        var (small, large) = (request.Run(), scaled.Run());
        Close.To(10 * small.AllowablePressure.ValueKpa, large.AllowablePressure.ValueKpa, 1e-6);
        Close.To(10 * small.Settlement.TotalM, large.Settlement.TotalM, 1e-6);
    });

    [Theory]
    [InlineData("bearing.ultimate_kpa")]
    [InlineData("bearing.safety_factor")]
    [InlineData("settlement.total_m")]
    public void FastModel_AnswersAsTheWholeCalculationDoes(string output) => Sample(request =>
    {
        request.Load = new() { VerticalKn = 300, HorizontalAlongWidthKn = 0.1, EccentricityAlongWidthM = 0.05 };
        var source = FootingModel.Offer(request, output, [new Variable { Input = "ground.layers[0].thickness_m" }])!;
        var batch = new Batch(1, 1, 1);
        batch.Reset(1);
        batch.Input(0)[0] = 2.2;
        source.Create(source.Plan(batch, default)).Evaluate(batch, default);
        request.Ground.Layers[0].ThicknessM = 2.2;
        var result = request.Run();

        Close.To(
            output[0] == 's' ? result.Settlement.TotalM : output.EndsWith('a') ? result.Bearing.UltimateKpa : result.Bearing.SafetyFactor,
            batch.Output(0)[0],
            1e-12);
    });

    // The first seed fixes only the first sample, so each gets its own.
    private static void Sample(Action<FootingRequest> check)
    {
        for (uint seed = 0; seed < 60; seed++)
        {
            check(Requests.Generate(new PCG(1, seed * 2654435761UL), null, out _));
        }
    }
}
