using MathNet.Numerics.LinearAlgebra;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Numerics;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>Two variables, by index, with Pearson's coefficient as written and as used.</summary>
internal sealed record CorrelatedPair(int First, int Second, double Written, double Used);

/// <summary>The normal copula that joins the correlated variables.</summary>
internal sealed class Copula
{
    public const string Path = "uncertainty.correlations";

    private const int MostMembers = 100;

    // A coefficient this close to what two laws can reach counts as reached.
    private const double Slack = 1e-3;

    private readonly double[][] _factor;

    private Copula(int[] members, double[][] factor, List<CorrelatedPair> pairs, bool wasRepaired) =>
        (Members, _factor, Pairs, WasRepaired) = (members, factor, pairs, wasRepaired);

    public static Copula Independent { get; } = new([], [], [], false);

    /// <summary>The variables that are correlated with any other, in increasing order.</summary>
    public int[] Members { get; }

    public IReadOnlyList<CorrelatedPair> Pairs { get; }

    public bool WasRepaired { get; }

    /// <param name="variables">Those of the uncertainty that had no fault.</param>
    public static Copula Read(Uncertainty uncertainty, IReadOnlyList<UncertainInput> variables, Faults faults)
    {
        var written = ReadPairs(uncertainty, variables, faults);
        int[] members = [.. written.Keys.SelectMany(pair => (int[])[pair.First, pair.Second]).Distinct().Order()];
        if (members.Length is 0 or > MostMembers)
        {
            return members.Length == 0
                ? Independent
                : Refuse(faults, Path, $"join {members.Length} variables, but may join {MostMembers}.");
        }

        var series = members.ToDictionary(member => member, member => new NatafSeries(variables[member].Law.Law));
        var matrix = Matrix<double>.Build.DenseIdentity(members.Length);
        bool isFaulty = false;
        foreach (var ((first, second), (index, coefficient)) in written)
        {
            double least = series[first].Pearson(series[second], -1), most = series[first].Pearson(series[second], 1);
            if (coefficient < least - Slack || coefficient > most + Slack)
            {
                isFaulty = true;
                Refuse(
                    uncertainty.RepairCorrelations ? new Faults() : faults,
                    $"{Path}[{index}].coefficient",
                    $"is {Figure.Exact(coefficient)}, but inputs with these two laws can only have {Figure.Rounded(least)} to "
                    + $"{Figure.Rounded(most)}. Change it, or set repair_correlations: true.");
            }

            var (row, column) = (Array.IndexOf(members, first), Array.IndexOf(members, second));
            matrix[row, column] = matrix[column, row] = series[first].OfScores(series[second], coefficient);
        }

        double[][]? factor = CorrelationMatrix.Factor(matrix);
        if (factor is null && !uncertainty.RepairCorrelations)
        {
            return Refuse(
                faults,
                Path,
                "cannot all hold at once: their matrix is not positive semidefinite. A pair that is not listed counts as 0. "
                + "Change them, or set repair_correlations: true to use the nearest set that can hold.");
        }

        matrix = factor is null ? CorrelationMatrix.Nearest(matrix) : matrix;
        var pairs =
            from row in Enumerable.Range(0, members.Length)
            from column in Enumerable.Range(0, row)
            where Math.Abs(matrix[row, column]) > 1e-9
            let key = (First: members[column], Second: members[row])
            select new CorrelatedPair(
                key.First,
                key.Second,
                written.GetValueOrDefault(key).Coefficient,
                series[key.First].Pearson(series[key.Second], matrix[row, column]));
        return new Copula(members, factor ?? CorrelationMatrix.Factor(matrix)!, [.. pairs], isFaulty || factor is null);
    }

    public bool Joins(int variable) => Array.BinarySearch(Members, variable) >= 0;

    /// <summary>Turns the members' columns from independent standard normal scores into correlated ones.</summary>
    public void Mix(Batch batch)
    {
        // From the last up, since each needs the columns before it unmixed.
        for (int row = Members.Length - 1; row > 0; row--)
        {
            var mixed = batch.Input(Members[row]);
            Lanes.Scale(mixed, _factor[row][row], 0);
            for (int column = 0; column < row; column++)
            {
                if (_factor[row][column] != 0)
                {
                    Lanes.AddScaled(mixed, _factor[row][column], batch.Input(Members[column]));
                }
            }
        }
    }

    /// <summary>
    /// Turns a gradient in independent scores into one in correlated scores, which does not depend on the variables' order.
    /// </summary>
    public double[] Unmix(double[] gradient)
    {
        double[] unmixed = [.. gradient];
        for (int row = Members.Length - 1; row >= 0; row--)
        {
            double later = Enumerable.Range(row + 1, Members.Length - row - 1).Sum(next => _factor[next][row] * unmixed[Members[next]]);
            unmixed[Members[row]] = _factor[row][row] > 0 ? (gradient[Members[row]] - later) / _factor[row][row] : 0;
        }

        return unmixed;
    }

    /// <summary>All the variables, in groups that are independent of each other.</summary>
    /// <param name="leaders">For each variable, the one whose quantile it takes.</param>
    public int[][] Groups(int[] leaders)
    {
        int[] group = [.. leaders];
        foreach (var pair in Pairs)
        {
            group.AsSpan().Replace(group[pair.Second], group[pair.First]);
        }

        return [.. Enumerable.Range(0, leaders.Length).GroupBy(variable => group[variable]).Select(members => members.ToArray())];
    }

    private static Copula Refuse(Faults faults, string path, string description)
    {
        faults.Add(path, description);
        return Independent;
    }

    private static Dictionary<(int First, int Second), (int Index, double Coefficient)> ReadPairs(
        Uncertainty uncertainty, IReadOnlyList<UncertainInput> variables, Faults faults)
    {
        List<string> names = [.. uncertainty.Variables.Select(variable => variable.Input)];
        List<string> sound = [.. variables.Select(each => each.Path)];
        Dictionary<(int, int), (int, double)> pairs = [];
        HashSet<(int, int)> seen = [];
        foreach (var (index, correlation) in uncertainty.Correlations.Index())
        {
            int Find(string field, string name)
            {
                if (name.Length > 0 && !names.Contains(name))
                {
                    faults.Add($"{Path}[{index}].{field}", $"is '{name}', which is no variable's input; {Spelling.Suggest(name, names)}.");
                }

                return sound.IndexOf(name);
            }

            int first = Find("first", correlation.First), second = Find("second", correlation.Second);
            var key = (Math.Min(first, second), Math.Max(first, second));
            if (first < 0 || second < 0 || !(Math.Abs(correlation.Coefficient) <= 1))
            {
                continue;
            }

            if (first == second || !seen.Add(key))
            {
                faults.Add(
                    $"{Path}[{index}]",
                    first == second ? $"joins {correlation.First} to itself." : "joins the same two as an earlier entry.");
            }
            else if (correlation.Coefficient != 0 && !variables[first].Law.IsFixed && !variables[second].Law.IsFixed)
            {
                pairs[key] = (index, correlation.Coefficient);
            }
        }

        return pairs;
    }
}
