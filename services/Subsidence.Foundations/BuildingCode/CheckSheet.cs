using Subsidence.Core.Explanations;
using Subsidence.V1;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>Keeps each rule's worst case.</summary>
/// <param name="explains">False while sizes are only being tried, when no words are needed.</param>
internal sealed class CheckSheet(bool explains = true)
{
    private const double GreatestUtilisation = 999, Rounding = 1e-9;

    private readonly List<Entry> _entries = [];

    public bool Passes { get; private set; } = true;

    /// <summary>Whether work on a trial may stop.</summary>
    public bool IsDecided => !Passes && !explains;

    public bool IsEmpty => _entries.Count == 0;

    /// <summary>The greatest, leaving out rules of detailing that pass.</summary>
    public double Utilisation => Governing?.Utilisation ?? 0;

    public DesignCheck? Governing =>
        _entries.Where(entry => !entry.Rule.IsDetail || entry.Utilisation > 1 + Rounding).MaxBy(entry => entry.Utilisation)?.ToMessage();

    /// <summary>The outcome as a sentence.</summary>
    public string Verdict => Passes
        ? $"No check fails; the nearest is {Governing?.Name.Replace('_', ' ')}, at {Figure.Percent(Utilisation)} of its limit."
        : $"It fails on {string.Join(", ", Checks.Where(check => !check.Passes).Select(check => check.Name.Replace('_', ' ')))}.";

    public IEnumerable<DesignCheck> Checks => _entries.Select(entry => entry.ToMessage());

    /// <returns>Whether this case now governs its rule and wants a <see cref="Detail"/>.</returns>
    public bool Add(Rule rule, double demand, double capacity, string combination = "")
    {
        double utilisation = demand <= 0 ? 0 : capacity > 0 ? Math.Min(GreatestUtilisation, demand / capacity) : GreatestUtilisation;
        Passes &= utilisation <= 1 + Rounding;
        return explains && Keep(new Entry(rule, Math.Max(0, demand), Math.Max(0, capacity), utilisation, combination));
    }

    /// <summary>The numbers behind a rule's governing case.</summary>
    public void Detail(Rule rule, string numbers) => _entries[IndexOf(rule)] = _entries[IndexOf(rule)] with { Numbers = numbers };

    /// <summary>Takes over the checks of one member, saying where they are.</summary>
    public void Include(CheckSheet part, string place)
    {
        Passes &= part.Passes;
        foreach (var entry in part._entries)
        {
            Keep(entry with { Combination = entry.Combination.Length > 0 ? $"{place}: {entry.Combination}" : place });
        }
    }

    public void Steps(Explanation explanation)
    {
        explanation.Section("Checks, each where it comes nearest to failing");
        foreach (var (rule, demand, capacity, _, combination, numbers) in _entries)
        {
            string where = combination.Length > 0 ? $" ({combination})" : "";
            explanation.Step(
                rule.Description + where, "demand", numbers.Length > 0 ? $"{rule.Demand}; {numbers}" : rule.Demand, demand, rule.Unit,
                rule.Clause);
            explanation.Step("", "capacity", rule.Capacity, capacity, rule.Unit);
        }
    }

    /// <summary>A critical finding for each check that fails.</summary>
    public void Failures(Explanation explanation)
    {
        foreach (var check in Checks.Where(check => !check.Passes))
        {
            string where = check.GoverningCombination.Length > 0 ? $" ({check.GoverningCombination})" : "";
            string Said(double value) => $"{Figure.Rounded(value)} {check.Unit}".TrimEnd();
            explanation.Critical(
                    $"{check.Name}_fails",
                    check.Name == Guideline.Equilibrium.Name
                        ? $"The loads lift or topple the base{where}. Change its plan, or hold it down with piles, micropiles or anchors."
                        : $"The check of {check.Name.Replace('_', ' ')} fails{where}: a demand of {Said(check.Demand)} against "
                            + $"a capacity of {Said(check.Capacity)}.")
                .Citing(check.Clause)
                .With("utilisation", check.Utilisation);
        }
    }

    private int IndexOf(Rule rule) => _entries.FindIndex(entry => entry.Rule.Name == rule.Name);

    private bool Keep(Entry entry)
    {
        int index = IndexOf(entry.Rule);
        if (index < 0)
        {
            _entries.Add(entry);
            return true;
        }

        bool isWorse = entry.Utilisation > _entries[index].Utilisation * (1 + Rounding);
        _entries[index] = isWorse ? entry : _entries[index];
        return isWorse;
    }

    private sealed record Entry(Rule Rule, double Demand, double Capacity, double Utilisation, string Combination, string Numbers = "")
    {
        public DesignCheck ToMessage() => new()
        {
            Name = Rule.Name,
            Description = Rule.Description,
            Demand = Demand,
            Capacity = Capacity,
            Unit = Rule.Unit,
            Utilisation = Utilisation,
            Passes = Utilisation <= 1 + Rounding,
            GoverningCombination = Combination,
            Clause = Rule.Clause,
        };
    }
}
