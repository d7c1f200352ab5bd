using Subsidence.Core.Inputs;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Sampling;

namespace Subsidence.Reliability.Tests;

public class SamplingTests
{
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
    [InlineData("triangular: {min: 0, mode: 3, max: 9}", 4, 3.5)]
    [InlineData("normal: {mean: 5, standard_deviation: 0}", 5, 0)]
    public void Draw_FromEachLaw_HasItsMeanAndVariance(string law, double mean, double variance)
    {
        var inputs = Bind($"{{input: mean, {law}}}");

        double[] values = [.. Enumerable.Range(0, 200_000).Select(sample => inputs.Draw(0, sample))];

        Close.To(mean, values.Average(), 0.004);
        Close.To(variance, values.Average(value => (value - mean) * (value - mean)), 0.02);
    }

    [Fact]
    public void Draw_WithVariablesReordered_GivesEachTheSameUncorrelatedValues()
    {
        const string First = "{input: mean, normal: {mean: 0, standard_deviation: 1}}", Second = "{input: max, normal: {mean: 0, standard_deviation: 1}}";
        var (forward, backward) = (Bind($"{First}, {Second}"), Bind($"{Second}, {First}"));
        var samples = Enumerable.Range(0, 40_000);

        Assert.Equal(samples.Select(sample => forward.Draw(0, sample)), samples.Select(sample => backward.Draw(1, sample)));
        Assert.InRange(samples.Average(sample => forward.Draw(0, sample) * forward.Draw(1, sample)), -0.02, 0.02);
    }

    // Any message with numbers serves as a request.
    private static UncertainInputs Bind(string variables)
    {
        var faults = new Faults();
        var inputs = UncertainInputs.Bind(new Distribution(), Yaml.Parse<Uncertainty>($"variables: [{variables}]"), faults);
        faults.ThrowIfAny();
        return inputs;
    }
}
