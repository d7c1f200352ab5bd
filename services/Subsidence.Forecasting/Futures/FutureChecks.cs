using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.V1;

namespace Subsidence.Forecasting.Futures;

/// <summary>The rules on scenarios and on the limit of subsidence.</summary>
internal static class FutureChecks
{
    public static void Check(ForecastRequest request, Faults faults)
    {
        var aquifers = request.Ground.Aquifers;
        Aquifer? Find(string name, string path)
        {
            var found = aquifers.FirstOrDefault(aquifer => aquifer.Name == name);
            if (found is null)
            {
                faults.Add(
                    path,
                    $"is '{name}', but no aquifer has that name; {Spelling.Suggest(name, aquifers.Select(aquifer => aquifer.Name))}.");
            }

            return found;
        }

        foreach (var (index, scenario) in request.Scenarios.Index())
        {
            string path = FieldPath.Element("scenarios", scenario.Name, index);
            if (scenario is { Kind: ScenarioKind.Unspecified, Aquifers.Count: 0 })
            {
                faults.Add(path, "changes nothing. Give it a kind, or a future for some aquifers.");
            }

            foreach (var (order, entry) in scenario.Aquifers.Index())
            {
                string entryPath = FieldPath.Element($"{path}.aquifers", entry.Name, order);
                if (Find(entry.Name, $"{entryPath}.name") is { } aquifer && entry.Future is not null)
                {
                    GroundChecks.CheckFuture(aquifer.WaterDepth, entry.Future, $"{entryPath}.future", faults);
                }
            }
        }

        if (request.Limit is not { } limit)
        {
            return;
        }

        var falling = limit.Aquifers.Count > 0
            ? [.. limit.Aquifers.Select((name, index) => Find(name, $"limit.aquifers[{index}]"))]
            : aquifers.ToList<Aquifer?>();
        double? last = falling.Max(aquifer => aquifer?.WaterDepth?.Years.LastOrDefault());
        if (aquifers.Count == 0)
        {
            faults.Add("limit", "asks how far the water may fall, but the ground lists no aquifer.");
        }
        else if (request.ReportYears is [.., double end] && end <= last)
        {
            faults.Add("limit", $"asks about the future, but the last report year, {Figure.Year(end)}, is not after the last head reading, "
                + $"{Figure.Year(last.Value)}.");
        }
    }
}
