using Subsidence.Core.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>Variables that take one quantile. Each follows the first of its group; one with no group leads itself.</summary>
internal sealed class VariableGroups
{
    public VariableGroups(IReadOnlyList<UncertainInput> variables)
    {
        Dictionary<string, int> firsts = [];
        Leaders = [.. variables.Select((each, index) => each.Group == "" || firsts.TryAdd(each.Group, index) ? index : firsts[each.Group])];
        int[] distinct = [.. Leaders.Distinct()];
        Dimensions = Array.ConvertAll(Leaders, leader => Array.BinarySearch(distinct, leader));

        // A stream follows from a name, so adding or reordering variables leaves the others' samples as they were.
        Streams = Array.ConvertAll(
            distinct, leader => Philox.StreamOf(variables[leader].Group is { Length: > 0 } name ? $"[{name}]" : variables[leader].Path));
    }

    /// <summary>By variable.</summary>
    public int[] Leaders { get; }

    /// <summary>By variable: its coordinate in a design, or its bit in a corner's number.</summary>
    public int[] Dimensions { get; }

    /// <summary>By dimension.</summary>
    public ulong[] Streams { get; }

    public int Count => Streams.Length;

    public static int CountIn(Uncertainty uncertainty) =>
        uncertainty.Variables.GroupBy(variable => variable.Group).Sum(group => group.Key == "" ? group.Count() : 1);

    public static void RefuseCorrelated(Uncertainty uncertainty, Faults faults)
    {
        var grouped = uncertainty.Variables.Where(variable => variable.Group != "").Select(variable => variable.Input).ToHashSet();
        foreach (var (index, pair) in uncertainty.Correlations.Index())
        {
            if (((string[])[pair.First, pair.Second]).FirstOrDefault(grouped.Contains) is { } input)
            {
                faults.Add($"{Copula.Path}[{index}]", $"names {input}, which moves with its group. Remove the correlation or the group.");
            }
        }
    }

    /// <summary>Gives each follower its leader's probability or score.</summary>
    public void Share(Batch batch)
    {
        for (int variable = Count < Leaders.Length ? 0 : Leaders.Length; variable < Leaders.Length; variable++)
        {
            batch.Input(Leaders[variable]).CopyTo(batch.Input(variable));
        }
    }
}
