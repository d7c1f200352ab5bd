using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>The checks, findings and steps of one calculation by the coastal manual. Clauses are given by their numbers alone.</summary>
internal sealed class Worksheet(Explanation? explanation = null)
{
    public const string Manual = "Publication 634";

    private const double MostUtilisation = 999;

    public Explanation Explanation { get; } = explanation ?? new();

    public List<DesignCheck> Checks { get; } = [];

    public List<OmittedCheck> Omitted { get; } = [];

    public bool Passes => Checks.TrueForAll(check => check.Passes);

    /// <summary>How the checks came out, as a sentence with a space before it; empty where there are none.</summary>
    public string Outcome => Checks.Count == 0 ? "" : Passes ? " Every check is met." : NotMet(Checks);

    public static string NotMet(IEnumerable<DesignCheck> checks) =>
        $" Not met: {string.Join(", ", checks.Where(check => !check.Passes).Select(check => check.Name.Replace('_', ' ')))}.";

    public static string Clause(string number) => number.Length == 0 ? "" : $"{Manual} {number}";

    /// <summary>A number within a formula.</summary>
    public static string N(double value) => Rounded(value, 5);

    public void Section(string title) => Explanation.Section(title);

    /// <returns>The value.</returns>
    public double Step(string description, string symbol, string formula, double value, string unit, string clause)
    {
        if (!double.IsFinite(value))
        {
            throw new CalculationFailedException($"{description} has no finite value with these inputs.");
        }

        Explanation.Step(description, symbol, formula, value, unit, Clause(clause));
        return value;
    }

    public Finding Note(string code, string clause, string message) => Explanation.Note(code, message).Citing(Clause(clause));

    public Finding Warn(string code, string clause, string message) => Explanation.Warn(code, message).Citing(Clause(clause));

    public Finding Critical(string code, string clause, string message) => Explanation.Critical(code, message).Citing(Clause(clause));

    public void Omit(string name, string clause, string reason) =>
        Omitted.Add(new OmittedCheck { Name = name, Reason = reason, Clause = Clause(clause) });

    /// <summary>A check that fails is also a critical finding.</summary>
    public void Check(string name, string description, double demand, double capacity, string unit, string clause)
    {
        string Say(double value) => $"{Rounded(value, 4)} {unit}".TrimEnd();
        if (!Record(name, description, demand, capacity, unit, clause))
        {
            Critical($"{name}_not_met", clause, $"{description}: {Say(demand)} is more than {Say(capacity)}.");
        }
    }

    /// <summary>A check whose demand is the safety factor required, and whose capacity is the one reached.</summary>
    /// <param name="what">Follows "the safety factor", such as "against sliding".</param>
    public void CheckFactor(string name, string what, double required, double reached, string clause)
    {
        if (!Record(name, $"Safety factor {what}: required, and reached", required, reached, "", clause))
        {
            Critical(
                $"{name}_not_met", clause, $"The safety factor {what} is {Rounded(reached, 4)}, short of the {Exact(required)} required.");
        }
    }

    /// <summary>The user's safety factor, with a warning if it is under the manual's least; otherwise that least.</summary>
    public double SafetyFactor(double? given, double least, string path, string clause)
    {
        if (given < least)
        {
            Warn("safety_factor_low", clause, $"The safety factor of {Exact(given.Value)} is under the manual's least, {Exact(least)}.")
                .About(path);
        }

        return given ?? least;
    }

    /// <summary>Warns of a value outside the range that the manual gives.</summary>
    public void Usual(double value, double least, double most, string what, string path, string clause)
    {
        if (value < least * (1 - 1e-9) || value > most * (1 + 1e-9))
        {
            Warn("outside_usual_range", clause, $"{what} is {Rounded(value)}, outside the usual {Rounded(least)} to {Rounded(most)}.")
                .About(path);
        }
    }

    private bool Record(string name, string description, double demand, double capacity, string unit, string clause)
    {
        bool passes = demand <= capacity + (1e-9 * Math.Abs(capacity));
        Checks.Add(new DesignCheck
        {
            Name = name,
            Description = description,
            Demand = demand,
            Capacity = capacity,
            Unit = unit,
            Utilisation = capacity > 0 ? Math.Clamp(demand / capacity, 0, MostUtilisation) : (passes ? 0 : MostUtilisation),
            Passes = passes,
            Clause = Clause(clause),
        });
        return passes;
    }
}
