using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.V1;

namespace Subsidence.Forecasting.Records;

/// <summary>Checks observations, and turns them into vertical movement.</summary>
public static class Observations
{
    // Less than these, over a whole record, is noise.
    private const double LeastRiseM = 0.005;
    private const double LeastFallM = 0.5;

    public static void Check(IEnumerable<Observation> observations, Faults faults)
    {
        foreach (var (index, observation) in observations.Index())
        {
            string path = FieldPath.Element("observations", observation.Name, index);
            if ((observation.Subsidence is null) == (observation.LineOfSight is null))
            {
                faults.Add(
                    $"{path}.subsidence",
                    observation.Subsidence is null
                        ? "is missing. Give it, or line_of_sight."
                        : "is given beside line_of_sight. Give one of the two.");
            }

            if (observation.HasIncidenceDeg != (observation.LineOfSight is not null))
            {
                faults.Add(
                    $"{path}.incidence_deg",
                    observation.HasIncidenceDeg
                        ? "is given, but only line_of_sight is projected by it."
                        : "is missing, and line_of_sight cannot be made vertical without it.");
            }

            if (observation.HasBottomDepthM && observation.BottomDepthM <= observation.TopDepthM)
            {
                faults.Add(
                    $"{path}.bottom_depth_m",
                    $"is {Figure.Exact(observation.BottomDepthM)}, but must be below top_depth_m, {Figure.Exact(observation.TopDepthM)}.");
            }
        }
    }

    /// <summary>The movement of a checked observation, positive down.</summary>
    public static LengthSeries Vertical(this Observation observation) => observation.Subsidence
        ?? new LengthSeries
        {
            Years = { observation.LineOfSight.Years },
            ValuesM =
            { observation.LineOfSight.ValuesM.Select(value => value * Slant(observation)) }
        };

    internal static List<Record> Read(IEnumerable<Observation> observations) =>
    [
        .. observations.Select((observation, index) => (Given: observation, Index: index, Series: observation.Vertical()))
            .Select(each => new Record(
            each.Given.Name.Length > 0 ? each.Given.Name : $"observation {each.Index + 1}",
            FieldPath.Element("observations", each.Given.Name, each.Index),
            [.. each.Series.Years],
            [.. each.Series.ValuesM],
            each.Given.HasErrorM ? each.Given.ErrorM * Slant(each.Given) : null,
            each.Given.TopDepthM,
            each.Given.HasBottomDepthM ? each.Given.BottomDepthM : double.PositiveInfinity)),
    ];

    /// <summary>States what projecting a line of sight assumed, and asks about a record whose sign looks wrong.</summary>
    internal static void Explain(ForecastRequest request, Explanation explanation)
    {
        foreach (var (observation, record) in request.Observations.Zip(Read(request.Observations)))
        {
            double rate = observation.Vertical().Trend(record.Years[0], record.Years[^1]);
            if (observation.LineOfSight is not null)
            {
                explanation.Note(
                        "line_of_sight_projected",
                        $"'{record.Name}' is along a line of sight at {Figure.Exact(observation.IncidenceDeg)}°. "
                        + "The ground is taken to move only "
                        + $"vertically, so {Figure.Rounded(1000 * rate / Slant(observation))} mm/year away from the satellite is "
                        + $"{Figure.Rounded(1000 * rate)} mm/year down.")
                    .About(record.Path)
                    .With("subsidence_m_per_year", rate);
            }

            var falls = (request.Ground?.Aquifers ?? [])
                .Select(aquifer => aquifer.WaterDepth.Trend(record.Years[0], record.Years[^1]) * record.Span).ToList();
            if (rate * record.Span < -LeastRiseM && (falls.Count == 0 || (falls.Max() > LeastFallM && falls.Min() > -LeastFallM)))
            {
                string meanwhile = falls.Count > 0 ? $" while the water falls by {Figure.Rounded(falls.Max())} m" : "";
                string message = $"'{record.Name}' has the ground rising by {Figure.Rounded(-1000 * rate * record.Span)} mm{meanwhile}. "
                    + "Is its sign right? "
                    + "Subsidence is positive down; for a file that counts upward movement as positive, set positive: up.";
                (falls.Count > 0
                    ? explanation.Critical("observation_sign_doubtful", message)
                    : explanation.Warn("observation_sign_doubtful", message)).About(record.Path);
            }
        }
    }

    private static double Slant(Observation observation) => 1 / Math.Cos(double.DegreesToRadians(observation.IncidenceDeg));
}
