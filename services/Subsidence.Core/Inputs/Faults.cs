using Subsidence.V1;

namespace Subsidence.Core.Inputs;

/// <summary>Gathers what is wrong with a request, so that all of it is reported at once.</summary>
public sealed class Faults
{
    // Enough to mend a file by, and few enough to fit in a gRPC trailer.
    private const int MostListed = 50;

    private readonly List<Fault> _listed = [];
    private readonly HashSet<string> _paths = [];

    public bool Any => _paths.Count > 0;

    /// <summary>Keeps the first fault of each field: later ones mostly follow from it.</summary>
    /// <param name="description">Reads on from the path: "is -18, but must be above 0."</param>
    public void Add(string path, string description)
    {
        if (_paths.Add(path) && _listed.Count < MostListed)
        {
            _listed.Add(new Fault { Path = path, Description = description });
        }
    }

    public void AddRange(IEnumerable<Fault> faults)
    {
        foreach (var fault in faults)
        {
            Add(fault.Path, fault.Description);
        }
    }

    public void ThrowIfAny()
    {
        int unlisted = _paths.Count - _listed.Count;
        if (Any)
        {
            throw new InvalidInputException(
                unlisted == 0 ? _listed : [.. _listed, new Fault { Description = $"There are {unlisted} more faults." }]);
        }
    }
}
