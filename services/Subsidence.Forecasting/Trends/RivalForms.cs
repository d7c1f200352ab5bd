namespace Subsidence.Forecasting.Trends;

/// <summary>Forms that fit a record nearly alike can part widely beyond it. The band of the chosen one must allow for that.</summary>
internal static class RivalForms
{
    // Residuals of a trend run in a few long swings, so a record is worth about this many independent readings in telling forms apart.
    private const double TellingReadings = 4;

    /// <summary>
    /// The root mean square difference of all forms from the chosen one, in their movement from one year to each of others.
    /// </summary>
    /// <param name="years">Increasing.</param>
    public static double[] Spread(TrendFit chosen, List<TrendFit> ranked, double fromYear, IReadOnlyList<double> years, Wide[] central)
    {
        double[] Movement(TrendFit fit)
        {
            double start = fit.At([fromYear], central)[0][0];
            return Array.ConvertAll(fit.At(years, central), value => value[0] - start);
        }

        double[] own = Movement(chosen);
        var rivals = ranked.ConvertAll(
            fit => (Weight: Math.Pow((ranked[0].Rmse + 1e-6) / (fit.Rmse + 1e-6), TellingReadings), Movement: Movement(fit)));

        // A form that runs away still counts, but as no more than doubling the movement.
        double Gap(double rival, double movement) =>
            double.IsFinite(rival) ? Math.Min(Math.Abs(rival - movement), Math.Abs(movement)) : movement;
        return
        [
            .. own.Select((movement, index) =>
                Math.Sqrt(
                    rivals.Sum(rival => rival.Weight * Math.Pow(Gap(rival.Movement[index], movement), 2)) / rivals.Sum(
                        rival => rival.Weight))),
        ];
    }
}
