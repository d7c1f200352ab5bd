using Subsidence.V1;

namespace Subsidence.Core.Explanations;

/// <summary>Adds a finding's optional parts, in a chain.</summary>
public static class FindingDetails
{
    public static Finding Citing(this Finding finding, string clause)
    {
        finding.Clause = clause;
        return finding;
    }

    public static Finding About(this Finding finding, string path)
    {
        finding.Path = path;
        return finding;
    }

    /// <param name="name">Ends in the value's unit.</param>
    public static Finding With(this Finding finding, string name, double value)
    {
        finding.Values[name] = value;
        return finding;
    }
}
