using Subsidence.Reports.Documents;
using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>A drawing in SVG, with its title and legend.</summary>
internal abstract record Plot(string Title) : Block
{
    /// <summary>It spans the page; otherwise two plots stand side by side.</summary>
    public bool IsWide { get; init; }

    protected double Width => IsWide ? 1000 : 500;

    public abstract Markup Render(UnitSystem units);

    /// <summary>Cuts a label that would not fit. Tables give it whole.</summary>
    protected static string Shorten(string text, int most) =>
        text.Length <= most ? text : string.Concat(text.EnumerateRunes().Take(most - 1)) + "…";

    /// <param name="legend">Each swatch is drawn in a box of 24 by 12.</param>
    protected Markup Frame(double height, Markup drawing, IEnumerable<(string Name, Markup Swatch)> legend) => Of($"""
        <figure class="{(IsWide ? "wide" : "half")}"><figcaption>{Title}</figcaption>
        <svg viewBox="0 0 {Width} {height}" role="img" aria-label="{Title}">{drawing}</svg>
        <ul class="legend">{legend.Select(entry => Of(
            $"""<li><svg viewBox="0 0 24 12" aria-hidden="true">{entry.Swatch}</svg><bdi>{entry.Name}</bdi></li>"""))}</ul>
        </figure>
        """);
}
