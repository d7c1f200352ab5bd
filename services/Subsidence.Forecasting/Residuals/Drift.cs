using Subsidence.Jobs;

namespace Subsidence.Forecasting.Residuals;

/// <summary>How a model's own error goes on after the last reading.</summary>
/// <param name="Rate">Its expected rate then, in m/year.</param>
/// <param name="LevelWalk">The variance that its level gains in a year.</param>
/// <param name="RateWalk">The variance that its rate gains in a year.</param>
internal readonly record struct Drift(double FromYear, double Rate, double RateVariance, double LevelWalk, double RateWalk)
{
    public static Drift Read(BinaryReader reader)
    {
        double[] numbers = reader.ReadNumbers();
        return new Drift(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }

    public void Write(BinaryWriter writer) => writer.WriteNumbers([FromYear, Rate, RateVariance, LevelWalk, RateWalk]);

    /// <summary>The error in the subsidence from one year to another. Within the record there is none.</summary>
    public (double Mean, double Deviation) Between(double datumYear, double year)
    {
        double from = Math.Max(FromYear, datumYear), to = Math.Max(FromYear, year), years = Math.Abs(to - from);
        double rateVariance = RateVariance + (RateWalk * (Math.Min(from, to) - FromYear));
        return (Rate * (to - from), Math.Sqrt(years * (LevelWalk + (years * (rateVariance + (RateWalk * years / 3))))));
    }
}
