using Subsidence.Reports.Documents;
using Subsidence.Reports.Maps;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Html;

/// <summary>A document as one HTML file that needs no network, and runs no script but a map's own.</summary>
internal sealed class Page(Document document, UnitSystem units)
{
    private const int MostRows = 250;

    private readonly List<Section> _sections = [.. document.Sections.Where(section => section.Blocks.Any(IsOnPage))];

    public string Render()
    {
        string title = document.Title.Length > 0 ? document.Title : document.Kind;
        var scripts = _sections.SelectMany(section => section.Blocks).OfType<ParcelMap>().Any()
            ? Of($"; script-src 'sha256-{ParcelMap.ScriptSha256}'")
            : null;
        var links = _sections.Select((section, index) => Of($"""
            <a href="#part-{index + 1}">{section.Title}</a>
            """));
        var parts = _sections.Select((section, index) => Of($"""
            <section id="part-{index + 1}"><h2>{section.Title}</h2>
            <div class="blocks">{section.Blocks.Where(IsOnPage).Select(Render)}</div></section>
            """));
        return Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:{scripts}">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <header>{(document.Title.Length > 0 ? Of($"""<p class="kind">{document.Kind}</p>""") : null)}<h1 dir="auto">{title}</h1></header>
            <main>
            {Outcome()}
            <nav>{links}<a href="#findings">Findings</a><a href="#steps">Calculation</a></nav>
            {parts}
            {ExplanationTables.Findings(Findings, units)}
            {ExplanationTables.Steps(document.Steps, units)}
            </main>
            {Signatures()}
            </body>
            </html>

            """).ToString();
    }

    private static bool IsOnPage(Block block) =>
        block is not (Table { Shown: Shown.InFiles } or Table { RowCount: 0 });

    // The page shows no paths, so findings that differ only in theirs would read alike.
    private List<Finding> Findings => document.DistinctFindings;

    private Markup Outcome()
    {
        var critical = Findings.Where(finding => finding.Severity == Severity.Critical).ToList();
        int warnings = Findings.Count(finding => finding.Severity == Severity.Warning);
        string count = (critical.Count > 0 ? $"{critical.Count} critical, " : "")
            + $"{warnings} {(warnings == 1 ? "warning" : "warnings")}";
        var alerts = critical.Take(3)
            .Select(finding => Of($"""<p class="alert"><span class="tag critical">Critical</span> {Say(finding.Message)}</p>"""));
        var reminder = Of($"""<p class="alert">Before signing, read the <a href="#findings">findings</a>: {count}.</p>""");
        var figures = document.Figures.Select(figure => Of($"""
            <div><dt>{figure.Label}</dt><dd dir="auto">{Prose.Unbroken(figure.Text(units))}</dd></div>
            """));
        return Of($"""
            <section id="outcome" class="outcome {document.Tone.ToString().ToLowerInvariant()}">
            <h2>{Say(document.Headline)}</h2>
            {document.Sentences.Select(sentence => Of($"<p>{Say(sentence)}</p>"))}
            <dl class="figures">{figures}</dl>
            {alerts}
            {(critical.Count + warnings == 0 ? null : reminder)}
            </section>
            """);
    }

    private Markup Render(Block block) => block switch
    {
        Paragraph paragraph =>
            Of($"<p>{(paragraph.Lead.Length > 0 ? Of($"<strong>{paragraph.Lead}.</strong> ") : null)}{Say(paragraph.Text)}</p>"),
        Table table => Render(table),
        ParcelMap map => map.Render(units),
        Plot plot => plot.Render(units),
        _ => throw new NotSupportedException($"A page cannot show a {block.GetType().Name}."),
    };

    private Markup Render(Table table)
    {
        var columns = table.ColumnsFor(Shown.InReport)
            .Select(column => (Header: column.Header(units), Class: ClassOf(column), Cells: column.Texts(units)))
            .ToList();
        var rows = table.RowsWithin(MostRows);
        string cut = rows.Count < table.RowCount ? $" ({rows.Count} of {table.RowCount} rows; {table.Name}.csv has them all)" : "";
        Markup Row(int row) => Of($"""
            <tr class="{(table.Marked.Contains(row) ? "marked" : "")}">{columns.Select(column => Cell(column.Class, column.Cells[row]))}</tr>

            """);
        return Of($"""
            <div class="table"><table id="{table.Name}"><caption>{table.Caption}{cut}</caption>
            <thead><tr>{columns.Select(column => Of($"""<th class="{column.Class}">{column.Header}</th>"""))}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div>
            """);
    }

    private static string ClassOf(TableColumn column) => column is NumberColumn ? "number" : (column.Name == "Clause" ? "cited" : "text");

    // A clause's number must not break at a hyphen, where 3-2 would read as 3.
    private static Markup Cell(string kind, string text) => kind == "cited"
        ? Of($"""<td class="cited">{text.Split(' ').Select((word, at) => Of($"{(at > 0 ? " " : "")}<span>{word}</span>"))}</td>""")
        : Of($"""<td class="{kind}"><bdi>{Breakable(Prose.Unbroken(text))}</bdi></td>""");

    private static Markup Signature(string role) => Of($"<div><strong>{role}</strong><p>Name</p><p>Signature</p><p>Date</p></div>");

    private Markup Signatures() => Of($"""
        <footer>
        <div class="signatures">{Signature("Prepared by")}{Signature("Checked by")}</div>
        <p class="origin">Computed by Subsidence {document.Provenance?.ProductVersion}.
        SHA-256 of the request: <code>{document.Provenance?.RequestSha256}</code></p>
        </footer>
        """);

    private string Say(string sentence) => Prose.Unbroken(Prose.Convert(sentence, units));
}
