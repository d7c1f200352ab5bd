using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;

namespace Subsidence.Foundations.Sizing;

/// <summary>A column's settlement in metres.</summary>
/// <param name="Service">Under each service combination.</param>
/// <param name="Seismic">Under each strength combination with earthquake.</param>
/// <param name="FromNeighbours">The other footings' part of the greatest service settlement.</param>
internal sealed record Sinking(double[] Service, double[] Seismic, double FromNeighbours)
{
    public double Greatest => Service.Max();
}

/// <summary>
/// The ground that a building's footings share, down to the depth that the building as a whole reaches. Each footing settles as it
/// would alone, and then by what the others' stresses add, layer by layer.
/// </summary>
internal sealed class SharedGround
{
    private readonly Loading _loading;
    private readonly bool _isCrowded;

    // One for each column.
    private readonly FromOthers[] _added;

    /// <param name="isCrowded">The footings act together, so each one's own stress also counts to the building's depth.</param>
    public SharedGround(DesignSite design, Rectangle building, bool isCrowded)
    {
        (_loading, _isCrowded, Deep) = (design.Loading, isCrowded, new DeepColumn(design.Settlement!, building, design.Depth));
        _added = [.. _loading.Supports.Select(_ => Nothing())];
    }

    public DeepColumn Deep { get; }

    /// <summary>Works out what these footings add under each other's columns.</summary>
    public void Load(IReadOnlyList<FootingTrial> footings, CancellationToken cancellation)
    {
        Combination[] all = [.. _loading.Service, .. _loading.Seismic];
        double[][] straining = [.. footings.Select(source => all.Select(source.Pressure).Select(source.Settling!.Straining).ToArray())];
        double[][] acting =
            [.. footings.Select(source => _loading.Service.Select(source.Pressure).Select(source.Settling!.Acting).ToArray())];
        foreach (var (target, support) in footings.SelectMany(target => target.Group.Supports.Select(support => (target, support))))
        {
            cancellation.ThrowIfCancellationRequested();
            var (elastic, stress, reaching) = _added[support.Index] = Nothing();
            foreach (var (index, source) in footings.Index().Where(entry => entry.Item != target))
            {
                double compliance = Deep.Compliance(source.Plan, support.Plan.X, support.Plan.Y);
                for (int combination = 0; combination < elastic.Length; combination++)
                {
                    elastic[combination] += compliance * straining[index][combination];
                }

                for (int slice = 0; slice < Deep.Slices.Count; slice++)
                {
                    double influence = Deep.Influence(source.Plan, support.Plan.X, support.Plan.Y, Deep.Slices[slice].Middle);
                    reaching[slice] += influence;
                    for (int combination = 0; combination < stress.Length; combination++)
                    {
                        stress[combination][slice] += influence * acting[index][combination];
                    }
                }
            }
        }
    }

    /// <summary>The settlement of each column of a footing, with the others as they were last loaded.</summary>
    public Sinking[] Settle(FootingTrial trial)
    {
        var settling = trial.Settling!;
        LoadedSlice[] own = Deep.Under(settling);
        double deep = _isCrowded ? Deep.Compliance(settling.Plan, 0, 0, settling.InfluenceDepth) : 0;
        Combination[] all = [.. _loading.Service, .. _loading.Seismic];
        int count = _loading.Service.Length;
        double[] pressures = [.. all.Select(trial.Pressure)];
        double[] alone =
        [
            .. pressures[..count].Select(pressure => settling.Centre.Consolidation(pressure)
                + (_isCrowded ? Deep.ConsolidationBelow(own, settling.Acting(pressure), settling.InfluenceDepth) : 0)),
        ];
        var bent = all.Select(trial.Bend).ToList();

        Sinking Of(Support support, int column)
        {
            var (elastic, stress, reaching) = _added[support.Index];
            double[] overlapped =
                [.. stress.Select((added, index) => Deep.Overlapped(own, settling.Acting(pressures[index]), added, reaching))];
            double lasting = Enumerable.Range(0, count).Max(index => alone[index] + overlapped[index]);

            // An earthquake is over before clay can drain, so it only adds elastic settlement to that of the service load.
            double[] totals =
            [
                .. all.Select((_, index) => settling.Centre.Elastic(pressures[index]) + (deep * settling.Straining(pressures[index]))
                    + Math.Max(0, elastic[index]) + (index < count ? alone[index] + overlapped[index] : lasting)
                    + (bent[index] is { } beam ? beam.DeflectionAt(trial.Columns[column].X) - beam.MeanDeflection : 0)),
            ];
            int worst = Enumerable.Range(0, count).MaxBy(index => totals[index]);
            return new Sinking(totals[..count], totals[count..], Math.Max(0, elastic[worst]) + overlapped[worst]);
        }

        return [.. trial.Group.Supports.Select(Of)];
    }

    private FromOthers Nothing() => new(
        new double[_loading.Service.Length + _loading.Seismic.Length],
        [.. _loading.Service.Select(_ => new double[Deep.Slices.Count])],
        new double[Deep.Slices.Count]);

    /// <summary>What all other footings do under one column.</summary>
    /// <param name="Elastic">Settlement under each service combination, and then each seismic one.</param>
    /// <param name="Stress">In each slice, under each service combination.</param>
    /// <param name="Reaching">The sum of their influences on each slice.</param>
    private sealed record FromOthers(double[] Elastic, double[][] Stress, double[] Reaching);
}
