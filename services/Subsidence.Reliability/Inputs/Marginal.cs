using Subsidence.Reliability.Inputs.Laws;

namespace Subsidence.Reliability.Inputs;

/// <summary>The probability law of one uncertain input.</summary>
public sealed class Marginal
{
    internal Marginal(Law law, string description, (double Min, double Max)? bounds = null)
    {
        (Law, Description, Bounds) = (law, description, (law as PiecewiseLaw)?.Bounds ?? bounds);
        Median = Quantile(0.5);
    }

    /// <summary>The law in words, for calculation steps.</summary>
    public string Description { get; }

    /// <summary>The least and greatest value, where the law has both.</summary>
    public (double Min, double Max)? Bounds { get; }

    public double Median { get; }

    internal Law Law { get; }

    internal bool IsFixed => Bounds is var (min, max) && min == max;

    /// <param name="probability">Strictly between 0 and 1.</param>
    public double Quantile(double probability) => Law.Quantile(probability, 1 - probability);
}
