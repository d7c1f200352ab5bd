using Subsidence.Assessment.Deciding;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Assessment.Explaining;

/// <summary>Names, lengths and money, the same way throughout one result.</summary>
internal sealed class Wording(AssessRequest request)
{
    private readonly List<string> _listed = [];

    public AssessRequest Request => request;

    public static string Millimetres(double metres) => $"{Rounded(1000 * metres)} mm";

    public static string Metres(double metres) => $"{Rounded(metres)} m";

    public static string Chance(double probability) => probability switch
    {
        > 0 and < 0.001 => "under 0.1 %",
        > 0.999 and < 1 => "over 99.9 %",
        _ => Percent(probability, probability is > 0.99 or (> 0.095 and < 0.105) ? 3 : 2),
    };

    public static string Join(IEnumerable<string> parts) => parts.ToList() switch
    {
        [.. var others, var last] when others.Count > 0 => $"{string.Join(", ", others)} and {last}",
        var few => string.Concat(few),
    };

    public static string Describe(in Foundation foundation, double areaM2)
    {
        var below = foundation.Below;
        string raft = $"a raft {Exact(foundation.ThicknessM)} m thick";
        string size = $"{Exact(below.LengthM)} m long and {Exact(below.DiameterM)} m in diameter";
        return foundation.Family switch
        {
            FoundationFamily.Pads => "pad footings",
            FoundationFamily.Strips => "strip footings",
            FoundationFamily.Raft => raft,
            FoundationFamily.PiledRaft => $"{raft} on {Exact(below.Count)} {(below.Count == 1 ? "pile" : "piles")}, {size}",
            _ when below.IsBlock => $"{raft} on ground improved to a depth of {Exact(below.LengthM)} m",
            _ => $"{raft} on ground-improvement columns, {size}, on a {Rounded(Math.Sqrt(areaM2 / below.Count))} m grid",
        };
    }

    public string Money(double amount) => $"{Rounded(amount, 4)} {request.Costs.Currency}".TrimEnd();

    /// <summary>No two options share a name.</summary>
    public string Name(Appraisal option)
    {
        var design = option.Central.Design;
        for (int index = _listed.Count; index < design.Listed.Count; index++)
        {
            string given = request.Options[index].Name, name = given.Length > 0 ? given : ShortName(design.Listed[index]);
            while (given.Length == 0 && (_listed.Contains(name) || request.Options.Any(other => other.Name == name)))
            {
                name += $" (option {index + 1})";
            }

            _listed.Add(name);
        }

        return design.Listed.Count > 0 ? _listed[option.Candidate.Index] : ShortName(option.Central.Foundation);
    }

    public string Name(Ranking ranking, int? pick) => pick is int index ? Name(ranking.Options[index]) : "";

    private static string ShortName(in Foundation foundation)
    {
        string raft = $"raft {Exact(foundation.ThicknessM)} m", length = $"{Exact(foundation.Below.LengthM)} m";
        return foundation.Family switch
        {
            FoundationFamily.Pads => "pads",
            FoundationFamily.Strips => "strips",
            FoundationFamily.Raft => raft,
            FoundationFamily.PiledRaft => $"piles {length}, {raft}",
            _ => $"{(foundation.Below.IsBlock ? "improved ground" : "columns")} {length}, {raft}",
        };
    }
}
