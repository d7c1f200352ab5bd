using MathNet.Numerics.Distributions;
using Subsidence.Reliability.Formulas;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("1 + 2 * x - 8 / 4 / 2", 6)]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("x**-2 * 9 + x^0 + x^0.5 * sqrt(x)", 5)]
    [InlineData("x - -1e-1 − .9", 2.2)]
    [InlineData("min(5, x, 4) + max(x, -1) + hypot(x, 4)", 11)]
    [InlineData("(x < 3) + 2 * (x <= 3) + 4 * (x > 2) + 8 * (x >= 4)", 6)]
    [InlineData("if(x > 5, sqrt(-1), 7) + if(x, 1, ln(0))", 8)]
    [InlineData("tan(radians(15 * x)) + log10(1000) + ln(e) + degrees(atan2(x, x)) + cos(pi)", 49)]
    [InlineData("floor(x / 2) + ceil(x / 2) + round(x / 2) + sign(-x) + abs(-x)", 7)]
    [InlineData("x", 3)]
    [InlineData("max(1, sqrt(-x))", double.NaN)]
    [InlineData("if(sqrt(-x) < 1, 1, 2)", double.NaN)]
    public void Formula_AtThree_HasItsValue(string text, double expected) => Assert.Equal(expected, Evaluate(text, [3])[0], 12);

    [Theory]
    [InlineData("", "ends where a number")]
    [InlineData("x +", "ends where a number")]
    [InlineData("2 x", "'x' at character 3")]
    [InlineData("(x", "')'")]
    [InlineData("xx + 1", "the nearest is 'x'")]
    [InlineData("sqr(x)", "the nearest is 'sqrt'")]
    [InlineData("x(2)", "write *")]
    [InlineData("min(x)", "2 or more")]
    [InlineData("1 < x < 2", "character 7")]
    [InlineData("1e999", "too great")]
    [InlineData("System.IO.File.Delete(x)", "no variable")]
    [InlineData("x; x", "';'")]
    public void Formula_ThatIsFaulty_IsRefusedAtItsPlace(string text, string words) =>
        Analyses.AssertRefused(() => Analyses.Formula(text, Analyses.X).Run(), "formula", words);

    [Theory]
    [InlineData("(", 900, "nested")]
    [InlineData("-", 900, "nested")]
    [InlineData("x^", 900, "nested")]
    [InlineData("x+", 50_000, "at most 2000")]
    public void Formula_TooDeepOrLong_IsRefused(string piece, int times, string words) => Analyses.AssertRefused(
        () => Analyses.Formula(string.Concat(Enumerable.Repeat(piece, times)) + "x", Analyses.X).Run(), "formula", words);

    [Theory]
    [InlineData("exp")]
    [InlineData("ln")]
    [InlineData("sin")]
    [InlineData("cos")]
    [InlineData("tan")]
    public void Function_OverItsWholeRange_AgreesWithTheRuntime_WhateverItsNeighbours(string name)
    {
        Func<double, double> exact =
            name switch { "exp" => Math.Exp, "ln" => Math.Log, "sin" => Math.Sin, "cos" => Math.Cos, _ => Math.Tan };
        var random = new Random(1);
        double[] values =
        [
            0, 1, 1e-310, 720, -760, 1e300, double.PositiveInfinity, double.NaN,
            .. Enumerable.Range(0, 3001).Select(_ => (random.NextDouble() - 0.3) * Math.Pow(10, random.Next(-4, 8))),
        ];

        double[] found = Evaluate($"{name}(x)", values);

        Assert.All(values.Zip(found), pair => Assert.True(
            exact(pair.First).Equals(pair.Second) || Math.Abs((pair.Second / exact(pair.First)) - 1) < 2e-15, $"{pair}"));
        Assert.Equal(found[1..], Evaluate($"{name}(x)", values[1..]));
    }

    [Fact]
    public void NormalQuantiles_FromTailToTail_AgreeWithMathNet()
    {
        double[] shares = [.. Enumerable.Range(-700, 1401).Select(step => Normal.CDF(0, 1, step / 100.0))], scores = [.. shares];

        StandardNormal.Quantiles(scores);

        Assert.All(shares.Zip(scores), pair => Close.To(Normal.InvCDF(0, 1, pair.First), pair.Second, 0, 1e-7));
    }

    private static double[] Evaluate(string text, double[] values)
    {
        var batch = new Batch(1, 1, values.Length);
        batch.Reset(values.Length);
        values.CopyTo(batch.Input(0));
        FormulaParser.Parse(text, ["x"]).Create(Google.Protobuf.ByteString.Empty).Evaluate(batch, default);
        return [.. batch.Output(0)];
    }
}
