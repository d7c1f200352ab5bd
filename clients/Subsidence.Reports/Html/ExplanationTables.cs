using Subsidence.Core.Explanations;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Html;

/// <summary>The findings and calculation steps that close every report.</summary>
internal static class ExplanationTables
{
    public static Markup Findings(IReadOnlyList<Finding> findings, UnitSystem units)
    {
        Markup Row(Finding finding) => Of($"""
            <tr><td><span class="tag {finding.Severity.ToString().ToLowerInvariant()}">{finding.Severity.ToString()}</span></td>
            <td>{Prose.Unbroken(Prose.Convert(finding.Message, units))}</td><td class="clause">{finding.Clause}</td></tr>

            """);
        var table = findings.Count == 0
            ? Of($"<p>There are none.</p>")
            : Of($"""
                <div class="table"><table><thead><tr><th>Weight</th><th>Finding</th><th>Clause</th></tr></thead>
                <tbody>{findings.Select(Row)}</tbody></table></div>
                """);
        return Of($"""<section id="findings"><h2>Findings</h2>{table}</section>""");
    }

    /// <summary>Formulas hold SI numbers, so each value is in SI too, with its conversion after it.</summary>
    public static Markup Steps(IReadOnlyList<Step> steps, UnitSystem units)
    {
        Markup Row(Step step, int index)
        {
            bool opensSection = step.Section.Length > 0 && (index == 0 || steps[index - 1].Section != step.Section);
            string? converted = Prose.Convert(step.Value, step.Unit, units);
            return Of($"""
                {(opensSection ? Of($"""<tr class="part"><th colspan="5">{step.Section}</th></tr>""") : null)}
                <tr><td>{Breakable(step.Description)}</td><td class="symbol">{step.Symbol}</td><td class="formula">{step.Formula}</td>
                <td class="value">{Figure.Rounded(step.Value, 5)} {step.Unit}{(converted is null ? "" : $" ({converted})")}</td>
                <td class="clause">{step.Clause}</td></tr>
                """);
        }

        return Of($"""
            <section id="steps"><h2>Calculation</h2><div class="table"><table>
            <thead><tr><th>Step</th><th>Symbol</th><th>Formula</th><th class="number">Value</th><th>Clause</th></tr></thead>
            <tbody>{steps.Select(Row)}</tbody></table></div></section>
            """);
    }
}
