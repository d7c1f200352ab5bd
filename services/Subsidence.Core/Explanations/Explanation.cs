using Subsidence.V1;

namespace Subsidence.Core.Explanations;

/// <summary>Gathers the findings and steps of one result.</summary>
public sealed class Explanation
{
    private readonly List<Finding> _findings = [];
    private readonly List<Step> _steps = [];
    private string _section = "";

    /// <summary>The gravest first; otherwise in the order found.</summary>
    public IEnumerable<Finding> Findings => _findings.OrderByDescending(finding => finding.Severity);

    public IEnumerable<Step> Steps => _steps;

    public Finding Note(string code, string message) => Add(Severity.Note, code, message);

    public Finding Warn(string code, string message) => Add(Severity.Warning, code, message);

    public Finding Critical(string code, string message) => Add(Severity.Critical, code, message);

    /// <summary>Takes over what another calculation found.</summary>
    public void Include(IEnumerable<Finding> findings, IEnumerable<Step> steps)
    {
        _findings.AddRange(findings);
        _steps.AddRange(steps);
    }

    /// <summary>Heads the steps that follow.</summary>
    public void Section(string title) => _section = title;

    public void Step(string description, string symbol, string formula, double value, string unit = "", string clause = "") =>
        _steps.Add(new Step
        {
            Section = _section,
            Description = description,
            Symbol = symbol,
            Formula = formula,
            Value = value,
            Unit = unit,
            Clause = clause,
        });

    private Finding Add(Severity severity, string code, string message)
    {
        var finding = new Finding { Severity = severity, Code = code, Message = message };
        _findings.Add(finding);
        return finding;
    }
}
