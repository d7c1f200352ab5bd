using MathNet.Numerics.Statistics;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using static Subsidence.Reliability.Tests.Analyses;

namespace Subsidence.Reliability.Tests;

public class SamplingTests
{
    private const string First = "{input: mean, normal: {mean: 0, standard_deviation: 1}}";
    private const string Second = "{input: max, normal: {mean: 0, standard_deviation: 1}}";
    private const string Third = "{input: min, normal: {mean: 0, standard_deviation: 1}}";

    // The known-answer vectors published with Random123.
    [Fact]
    public void Philox_OnThePublishedCounters_GivesThePublishedBlocks()
    {
        const uint Ones = uint.MaxValue;
        Assert.Equal((0x6627e8d5u, 0xe169c58du, 0xbc57ac4cu, 0x9b00dbd8u), Philox.Block((0, 0, 0, 0), (0, 0)));
        Assert.Equal((0x408f276du, 0x41c83b0eu, 0xa20bc7c6u, 0x6d5451fdu), Philox.Block((Ones, Ones, Ones, Ones), (Ones, Ones)));
        Assert.Equal(
            (0xd16cfe09u, 0x94fdccebu, 0x5001e420u, 0x24126ea1u),
            Philox.Block((0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344), (0xa4093822, 0x299f31d0)));
    }

    [Theory]
    [InlineData("uniform: {min: 2, max: 8}", 5, 3)]
    [InlineData("normal: {mean: 5, standard_deviation: 2}", 5, 4)]
    [InlineData("lognormal: {mean: 5, standard_deviation: 2}", 5, 4)]
    [InlineData("lognormal: {mean: 1e9, standard_deviation: 1}", 1e9, 1)]
    [InlineData("triangular: {min: 0, mode: 3, max: 9}", 4, 3.5)]
    [InlineData("normal: {mean: 5, standard_deviation: 0}", 5, 0)]
    [InlineData("gumbel: {mean: 5, standard_deviation: 2}", 5, 4)]
    [InlineData("gamma: {mean: 5, standard_deviation: 2}", 5, 4)]
    [InlineData("gamma: {mean: 1, standard_deviation: 2}", 1, 4)]
    [InlineData("gamma: {mean: 1000, standard_deviation: 1}", 1000, 1)]
    [InlineData("weibull: {mean: 5, standard_deviation: 2}", 5, 4)]
    [InlineData("weibull: {mean: 1e4, standard_deviation: 2}", 1e4, 4)]
    [InlineData("pert: {min: 0, mode: 3, max: 12}", 4, 32.0 / 7)]
    [InlineData("beta: {alpha: 0.5, beta: 0.5, min: 2, max: 4}", 3, 0.5)]
    [InlineData("beta: {alpha: 200, beta: 600}", 0.25, 0.1875 / 801)]
    [InlineData("scenarios: {values: [4, 0, 1], weights: [1, 2, 1]}", 1.25, 2.6875)]
    [InlineData("random_set: {ranges: [{min: 0, max: 2}, {min: 1, max: 5}]}", 2, 11.0 / 6)]
    [InlineData("normal: {mean: 0, standard_deviation: 1}, truncate: {min: 0}", 0.7978845608, 1 - (2 / Math.PI))]
    [InlineData("gamma: {mean: 1, standard_deviation: 1}, truncate: {min: 25}", 26, 1)]
    [InlineData("triangular: {min: 0, mode: 3, max: 9}, truncate: {max: 3}", 2, 0.5)]
    [InlineData("scenarios: {values: [1, 2, 4]}, truncate: {min: 2}", 3, 1)]
    public void Law_DrawnOrIntegrated_HasItsMeanAndVariance(string law, double mean, double variance)
    {
        var inputs = Bind($"{{input: mean, {law}}}", $"{Method("sobol")}, samples: 16384");

        double[] values = Columns(inputs)[0];
        var moments = inputs.Variables[0].Law.Law.Moments();

        Close.To(mean, values.Average(), 1e-12, 2e-3 * Math.Sqrt(variance));
        Close.To(variance, values.Average(value => (value - mean) * (value - mean)), 0.02);
        Close.To(mean, moments.Mean, 1e-12, 2e-4 * Math.Sqrt(variance));
        Close.To(Math.Sqrt(variance), moments.Deviation, 2e-4);
    }

    [Theory]
    [InlineData("gumbel: {mean: 5, standard_deviation: 2}")]
    [InlineData("gamma: {mean: 5, standard_deviation: 2}")]
    [InlineData("gamma: {mean: 5, standard_deviation: 10}")]
    [InlineData("weibull: {mean: 5, standard_deviation: 2}")]
    [InlineData("beta: {alpha: 3, beta: 9}")]
    [InlineData("lognormal: {mean: 5, standard_deviation: 2}, truncate: {max: 1e9}")]
    public void Law_FarIntoEitherTail_KeepsItsDigits(string law)
    {
        var found = Bind($"{{input: mean, {law}}}").Variables[0].Law.Law;

        Close.To(1e-20, found.Split(found.Quantile(1e-20, 1)).Below, 1e-6);
        Close.To(1e-20, found.Split(found.Quantile(1, 1e-20)).Above, 1e-6);
    }

    [Theory]
    [InlineData("lognormal: {mean: 1, standard_deviation: 30}")]
    [InlineData("gumbel: {mean: 5, standard_deviation: 2}")]
    [InlineData("gamma: {mean: 1, standard_deviation: 5}")]
    [InlineData("weibull: {mean: 1, standard_deviation: 3}")]
    [InlineData("beta: {alpha: 0.1, beta: 4}")]
    [InlineData("triangular: {min: 0, mode: 3, max: 10}")]
    [InlineData("normal: {mean: 0, standard_deviation: 1}, truncate: {min: -1, max: 4}")]
    public void Law_SampledThroughItsTable_KeepsEachTailsProbability(string law)
    {
        var found = Bind($"{{input: mean, {law}}}").Variables[0].Law.Law;
        double[] shares = [.. Enumerable.Range(-1200, 2401).Select(step => 1 / (1 + Math.Exp(step / 100.0)))], values = [.. shares];

        found.FromUniform(values);

        Assert.All(
            shares.Zip(values),
            pair => Close.To(pair.First, found.Split(pair.Second).Below, 0, 3e-6 * Math.Min(pair.First, 1 - pair.First)));
    }

    [Theory]
    [InlineData("gamma: {mean: -1, standard_deviation: 1}", "gamma.mean", "above 0")]
    [InlineData("weibull: {mean: 1, standard_deviation: 6}", "weibull.standard_deviation", "5 times")]
    [InlineData("pert: {min: 1, mode: 0, max: 2}", "pert", "min ≤ mode ≤ max")]
    [InlineData("scenarios: {values: [1, 2], weights: [1]}", "scenarios.weights", "each of the 2")]
    [InlineData("random_set: {ranges: [{min: 0, max: 1, weight: 1}, {min: 0, max: 2}]}", "random_set.ranges[1].weight", "missing")]
    [InlineData("normal: {mean: 0, standard_deviation: 1}, truncate: {min: 20}", "truncate", "next to nothing")]
    [InlineData("uniform: {min: -1e308, max: 1e308}", "uniform", "too wide")]
    public void Law_ThatIsFaulty_IsRefused(string law, string path, string words) =>
        AssertRefused(() => Bind($"{{input: mean, {law}}}"), $"uncertainty.variables[0].{path}", words);

    [Fact]
    public void Draw_WithVariablesReordered_GivesEachTheSameUncorrelatedValues()
    {
        var (forward, backward) = (Columns(Bind($"{First}, {Second}")), Columns(Bind($"{Second}, {First}")));

        Assert.Equal(forward[0], backward[1]);
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(forward[0], forward[1]), -0.04, 0.04);
    }

    [Theory]
    [InlineData("monte_carlo")]
    [InlineData("latin_hypercube")]
    [InlineData("sobol")]
    public void Draw_AloneOrInAnyBatch_GivesTheSameBits(string method)
    {
        var inputs = Bind(
            $"{First}, {Second}, {{input: min, lognormal: {{mean: 1, standard_deviation: 1}}}}, {{input: p05, "
            + $"gumbel: {{mean: 1, standard_deviation: 1}}}}",
            $"{Method(method)}, samples: 101, correlations: [{{first: mean, second: min, coefficient: 0.5}}]");
        var batch = new Batch(4, 0, 101);
        foreach (int[] samples in (int[][])[[.. Enumerable.Range(0, 101)], [.. Enumerable.Range(3, 38)], [90, 7, 8, 33, 2]])
        {
            Sampler.Fill(batch, inputs, samples);
            Assert.All(
                [0, 1, 2, 3],
                variable => Assert.Equal(samples.Select(sample => inputs.Draw(variable, sample)), batch.Input(variable).ToArray()));
        }
    }

    [Theory]
    [InlineData(ReliabilityMethod.LatinHypercube, 1000)]
    [InlineData(ReliabilityMethod.LatinHypercube, 3)]
    [InlineData(ReliabilityMethod.Sobol, 1024)]
    public void Design_InEveryDimension_HasOnePointInEachSlice(ReliabilityMethod method, int count) =>
        Assert.All([0, 1, 12, 13, 200], dimension => Assert.Equal(
            Enumerable.Range(0, count), Coordinates(method, count, dimension).Select(share => (int)(share * count)).Order()));

    [Fact]
    public void Sobol_InItsFirstTwoDimensions_HasOnePointInEachSquare() => Assert.Equal(
        256,
        Coordinates(ReliabilityMethod.Sobol, 256, 0).Zip(
            Coordinates(ReliabilityMethod.Sobol, 256, 1), (x, y) => ((int)(16 * x), (int)(16 * y)))
            .Distinct().Count());

    // The sixth direction number of each dimension in SciPy 1.10's unscrambled sequence.
    [Fact]
    public void SobolDirections_AgreeWithSciPy() => Assert.Equal(
        [1u, 51, 23, 29, 55, 9, 37, 9, 53, 37, 27, 43, 35],
        Enumerable.Range(0, 13).Select(dimension => SobolDirections.Reverse(SobolDirections.Of(dimension)[5]) >> 26));

    [Theory]
    [InlineData("normal: {mean: 1, standard_deviation: 2}", 0.7)]
    [InlineData("normal: {mean: 1, standard_deviation: 2}", -1)]
    [InlineData("lognormal: {mean: 1, standard_deviation: 0.6}", -0.6)]
    [InlineData("uniform: {min: 0, max: 1}", 1)]
    [InlineData("scenarios: {values: [0, 1]}", 0.5)]
    [InlineData("scenarios: {values: [0, 1]}", -1)]
    public void Correlation_BetweenAnyLaws_IsPearsonsOfTheInputsThemselves(string law, double coefficient)
    {
        double[][] columns = Columns(Bind(
            $"{{input: mean, {law}}}, {Third}, {{input: max, {law}}}",
            $"{Method("sobol")}, samples: 16384, correlations: [{{first: max, second: mean, coefficient: {coefficient}}}]"));

        Close.To(coefficient, MathNet.Numerics.Statistics.Correlation.Pearson(columns[0], columns[2]), 0, 0.005);
        Close.To(columns[0].Mean(), columns[2].Mean(), 0, 0.005);
    }

    // Higham's example (2002): the nearest to [1 1 0; 1 1 1; 0 1 1] has 0.7607 and 0.1573.
    [Fact]
    public void Correlations_ThatCannotAllHold_AreRefusedOrRepaired_AndTheResultSaysWhich()
    {
        const string Pairs = "correlations: [{first: x, second: y, coefficient: 1}, {first: y, second: z, coefficient: 1}]";
        string variables = $"{X}, {Y}, {X.Replace("x", "z", StringComparison.Ordinal)}";
        AssertRefused(() => Formula("x + z", variables, Pairs).Run(), "uncertainty.correlations", "not positive semidefinite");

        var result = Formula("x + z", variables, $"{Pairs}, repair_correlations: true, samples: 100").Run();

        Close.To(1 - 0.7607, result.Finding("correlations_repaired").Values["greatest_change"], 1e-3);
        Assert.Equal([0.7607, 0.1573, 0.7607], result.Steps.Where(step => step.Symbol == "ρ").Select(step => Math.Round(step.Value, 4)));
    }

    [Theory]
    [InlineData("{first: mean, second: mx, coefficient: 0.5}", "[0].second", "the nearest is 'max'")]
    [InlineData("{first: mean, second: mean, coefficient: 0.5}", "[0]", "itself")]
    [InlineData("{first: mean, second: max, coefficient: 0.5}, {first: max, second: mean, coefficient: 0.5}", "[1]", "earlier")]
    [InlineData("{first: mean, second: max, coefficient: 0.9}", "[0].coefficient", "-0.833 to 0.833")]
    public void Correlation_ThatIsFaulty_IsRefused(string pairs, string path, string words) => AssertRefused(
        () => Bind($"{First}, {{input: max, lognormal: {{mean: 1, standard_deviation: 1}}}}", $"correlations: [{pairs}]"),
        $"uncertainty.correlations{path}",
        words);

    [Theory]
    [InlineData("method: RELIABILITY_METHOD_FORM", "method")]
    [InlineData("method: RELIABILITY_METHOD_RANDOM_SETS", "method")]
    [InlineData("target_cov: 0.1", "target_cov")]
    [InlineData("max_evaluations: 1000", "max_evaluations")]
    public void Setting_ThatNeedsAThreshold_IsRefusedElsewhere(string setting, string field) =>
        AssertRefused(() => Bind(First, setting), $"uncertainty.{field}", "subsidence reliability");

    private static double[] Coordinates(ReliabilityMethod method, int count, int dimension)
    {
        double[] values = new double[count];
        new Design(method, 1, [.. Enumerable.Range(0, 201).Select(stream => (ulong)stream)], count, 0).Fill(dimension, 0, values);
        return values;
    }

    private static double[][] Columns(UncertainInputs inputs)
    {
        var batch = new Batch(inputs.Variables.Count, 0, inputs.Count);
        Sampler.Fill(batch, inputs, [.. Enumerable.Range(0, inputs.Count)]);
        return [.. inputs.Variables.Select((_, variable) => batch.Input(variable).ToArray())];
    }

    // Any message with numbers serves as a request.
    private static UncertainInputs Bind(string variables, string settings = "seed: 1")
    {
        var faults = new Faults();
        var inputs = UncertainInputs.Bind(new Distribution(), Yaml.Parse<Uncertainty>($"{{variables: [{variables}], {settings}}}"), faults);
        faults.ThrowIfAny();
        return inputs;
    }
}
