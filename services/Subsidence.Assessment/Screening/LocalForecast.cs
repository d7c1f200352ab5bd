using Google.Protobuf;
using Subsidence.Reliability.Models;
using Subsidence.V1;
using static Subsidence.Assessment.Screening.Chances;

namespace Subsidence.Assessment.Screening;

/// <summary>
/// Subsidence over the service life in each sample of one parcel. The column gives its course in time; the measured rate
/// then settles how much compressible soil there really is, and what the column cannot explain goes on in step with the pumping.
/// It holds solvers, so it serves one thread.
/// </summary>
/// <param name="plans">The resolution of each borehole's column.</param>
internal sealed class LocalForecast(City city, IReadOnlyList<ByteString> plans)
{
    // The deviation of the logarithm of the amount of soil: at a borehole, and what distance adds to it.
    public const double AmountSpread = 0.3;
    public const double FarAmountSpread = 0.6;
    public const double AmountRangeM = 2000;

    // How much of a measured rate a column may fail to explain, beforehand.
    public const double UnexplainedShare = 0.15;

    // A rate carried forward may slow or quicken, and runs on for about this long once the fall stops.
    public const double PersistenceSpread = 0.4;
    public const double LagYears = 3;

    private const double LeastAmount = 0.02;
    private const double MostFailedShare = 0.05;

    private readonly Dictionary<int, (IBatchModel Model, Batch Batch)> _solvers = [];

    /// <summary>The future fall as a share of the trend, in one sample of the whole city.</summary>
    public static double ShareOf(CityScenario scenario, double draw)
    {
        double variation = scenario.HasVariation ? scenario.Variation : 0.3, spread = Math.Sqrt(Math.Log(1 + (variation * variation)));
        return scenario.TrendShare * Math.Exp((spread * draw) - (spread * spread / 2));
    }

    /// <exception cref="CalculationFailedException">The local column cannot be solved.</exception>
    public double[] Realise(Surroundings place, CityScenario scenario)
    {
        var chances = city.Chances;
        int near = NeighbourhoodOf(place.At);
        double[] shares = Array.ConvertAll(chances.For(Purpose.Future), draw => ShareOf(scenario, draw));
        double[] rateDraws = chances.For(Purpose.Rate, near), persistence = chances.For(Purpose.Persistence),
            subsidence = new double[shares.Length];
        double life = city.Years.End - city.Years.Construction;
        double YearsOfRate(int row) =>
            ((life * Math.Max(0, shares[row])) + (Math.Min(life, LagYears) * Math.Clamp(1 - shares[row], 0, 1))) * Math.Exp(
                PersistenceSpread * persistence[row]);
        if (place.Column is not { } column)
        {
            return [.. rateDraws.Select((draw, row) => (place.Rate!.Value + (place.RateError * draw)) * YearsOfRate(row))];
        }

        var batch = Solve(place, column, shares, near);
        double[] amountDraws = chances.For(Purpose.Amount, column.Index), unexplainedDraws = chances.For(Purpose.Unexplained, near);
        double amountSpread = double.Hypot(AmountSpread, FarAmountSpread * (1 - Math.Exp(-column.At.DistanceTo(place.At) / AmountRangeM)));
        for (int row = 0, sound = 0; row < subsidence.Length; row++)
        {
            // The few samples outside physics take the column of the last that was not.
            sound = batch.FailureOf(row) is null ? row : sound;
            while (batch.FailureOf(sound) is not null)
            {
                sound++;
            }

            double amount = Math.Exp(amountSpread * amountDraws[row]), unexplained = 0;
            if (place.Rate is double measured)
            {
                // A Kalman update of both, against the measured rate with an error drawn afresh.
                double modelled =
                    (batch.Output(column.Stops.RateTo)[sound] - batch.Output(column.Stops.RateFrom)[sound]) / (city.Years.RateTo - city.Years.RateFrom);
                double doubt = (UnexplainedShare * Math.Abs(measured)) + city.RateError / 2;
                unexplained = doubt * unexplainedDraws[row];
                double surprise = (measured + (place.RateError * rateDraws[row]) - (amount * modelled) - unexplained)
                    / (Math.Pow(amountSpread * amount * modelled, 2) + (doubt * doubt) + (place.RateError * place.RateError));
                double updated = amount + (Math.Pow(amountSpread * amount, 2) * modelled * surprise);
                amount = Math.Max(LeastAmount, updated);
                unexplained += (doubt * doubt * surprise) + ((updated - amount) * modelled);
            }

            subsidence[row] = (amount * batch.Output(column.Stops.End)[sound]) + (unexplained * YearsOfRate(row));
        }

        return subsidence;
    }

    private Batch Solve(Surroundings place, BoreholeColumn column, double[] shares, int near)
    {
        if (!_solvers.TryGetValue(column.Index, out var solver))
        {
            var model = column.Source.Create(plans[column.Index]);
            _solvers[column.Index] = solver = (model, new Batch(column.InputCount, model.OutputCount, shares.Length));
        }

        var batch = solver.Batch;
        double[] trends = city.Chances.For(Purpose.LocalTrend, near), permeabilities = city.Chances.For(Purpose.Permeability, column.Index);
        double stretch = column.StretchTo(place.BedrockDepthM);
        batch.Reset(shares.Length);
        for (int row = 0; row < shares.Length; row++)
        {
            column.Set(batch, row, place.Heads, stretch, shares[row], trends[row], permeabilities[row]);
        }

        solver.Model.Evaluate(batch, CancellationToken.None);
        var failures = Enumerable.Range(0, shares.Length).Select(batch.FailureOf).OfType<string>().ToList();
        return failures.Count <= MostFailedShare * shares.Length
            ? batch
            : throw new CalculationFailedException(
                $"The column of '{column.Name}' fails here in {failures.Count} of {shares.Length} samples: {failures[0]}.");
    }
}
