namespace Subsidence.Reliability.Methods;

/// <summary>A sampled probability with its standard error and 95 % interval. It is 0 until a failure has been seen.</summary>
internal readonly record struct Guess(double Probability, double Error, double Lower, double Upper)
{
    /// <summary>Independent repeats of a design, whose scatter gives its error.</summary>
    public const int Repeats = 16;

    /// <summary>Student's t at 97.5 %, with the degrees of freedom of <see cref="Repeats"/>.</summary>
    public const double StudentT = 2.131;

    public const double NormalZ = 1.96;

    public static Guess Unknown => new(0, 0, 0, 1);

    public bool SawFailure => Probability > 0;

    public double Cov => SawFailure ? Error / Probability : double.PositiveInfinity;

    /// <summary>Wilson's interval with the continuity correction; with no failure, or nothing else, the exact one-sided bound.</summary>
    public static Guess OfCount(long failures, double samples)
    {
        if (samples <= 0)
        {
            return Unknown;
        }

        double share = failures / samples, unseen = -MathNet.Numerics.SpecialFunctions.Expm1(Math.Log(0.05) / samples);
        double End(double side)
        {
            double count = failures + (side / 2), z2 = NormalZ * NormalZ;
            return (count + (z2 / 2) + (side * NormalZ * Math.Sqrt((count * (1 - (count / samples))) + (z2 / 4)))) / (samples + z2);
        }

        return share switch
        {
            0 => new Guess(0, 0, 0, unseen),
            1 => new Guess(1, 1 / samples, 1 - unseen, 1),
            _ => new Guess(share, Math.Sqrt(share * (1 - share) / samples), End(-1), End(1)),
        };
    }

    /// <summary>
    /// An interval in the logarithm, since an estimate of a small probability scatters farther up than down. An estimate that comes
    /// out low also understates its own error, so the upper side is widened a little more.
    /// </summary>
    public static Guess OfSkewed(double probability, double error, double width)
    {
        double cov = error / probability;
        double lower = probability * Math.Exp(-width * cov), upper = probability * Math.Exp(width * cov * Math.Min(1.5, 1 + (2 * cov)));
        return new Guess(Math.Min(1, probability), error, Math.Min(1, lower), Math.Min(1, upper));
    }

    /// <summary>The standard error of the mean of independent repeats.</summary>
    public static double ErrorOfMean(IReadOnlyCollection<double> repeats)
    {
        double mean = repeats.Average();
        return Math.Sqrt(repeats.Sum(repeat => (repeat - mean) * (repeat - mean)) / (repeats.Count * (repeats.Count - 1.0)));
    }

    /// <summary>Two true intervals miss each other by this much about once in a thousand. A few failures prove little.</summary>
    public bool ClearlyExceeds(Guess other) =>
        SawFailure
        && Lower * Math.Pow(Lower / Probability, 0.2 + (0.4 * Math.Log(Probability / Lower)))
            > other.Upper + (0.2 * (other.Upper - other.Probability));
}
