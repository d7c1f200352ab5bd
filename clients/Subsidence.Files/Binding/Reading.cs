using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.V1;

namespace Subsidence.Files.Binding;

/// <summary>What is gathered while one study is read.</summary>
internal sealed class Reading(IMessage request)
{
    private const int MostListed = 50;
    private const int MostFiles = 1000;
    private const int MostRows = 20_000_000;

    private readonly List<FileFault> _faults = [];
    private readonly HashSet<string> _excused = [];
    private int _unlisted;
    private long _rows;

    public IMessage Request { get; } = request;

    public SourceMap Sources { get; } = new();

    public Explanation Explanation { get; } = new();

    public List<FileAccount> Accounts { get; } = [];

    /// <summary>The study and its includes.</summary>
    public List<SourceFile> Documents { get; } = [];

    public GridCache Grids { get; } = new();

    /// <summary>Work that needs the whole request, such as tying a borehole's sands to aquifers written after it.</summary>
    public List<Action> Afterwards { get; } = [];

    /// <summary>Starts the account of a data file.</summary>
    public FileNotes Open(Settings settings, string path)
    {
        if (Accounts.Count == MostFiles)
        {
            throw new Place(settings.File, 0).Refuse($"The study reads data files more than {MostFiles} times.");
        }

        Accounts.Add(new FileAccount(settings.File, path) { Name = InputFile.PublicName(settings.Text("file")!) });
        return new FileNotes(Accounts[^1], Explanation);
    }

    /// <param name="description">Reads on from the path.</param>
    public void Fault(Place place, string path, string description)
    {
        Excuse(path);
        Add(new FileFault(place.File, place.Line, path, description));
    }

    /// <summary>Bounds the rows of all tables together, since aliases can name one large file many times.</summary>
    public void CountRows(Grid grid)
    {
        if ((_rows += grid.Rows.Count) > MostRows)
        {
            throw new Place(grid.File, 0).Refuse($"The study's tables have more than {MostRows} rows between them. Thin them.");
        }
    }

    /// <summary>Faults at or within this path follow from one already reported.</summary>
    public void Excuse(string path) => _excused.Add(path);

    /// <summary>Runs a step that may give up on its file or settings, and reads on.</summary>
    public void Attempt(string path, Action step)
    {
        try
        {
            step();
        }
        catch (StudyFileException refusal)
        {
            Excuse(path);
            foreach (var fault in refusal.Faults)
            {
                Add(fault with { Path = path, Description = "cannot be read. " + fault.Description });
            }
        }
    }

    /// <summary>Adds what the fields' own limits say of the parts that were read, so that the user sees all at once.</summary>
    public void ThrowIfFaulty()
    {
        // These steps need a whole request: after a fault they would only add knock-on faults.
        if (_faults.Count == 0)
        {
            Afterwards.ForEach(step => step());
        }

        if (_faults.Count == 0)
        {
            return;
        }

        foreach (var fault in LimitFaults().Where(fault => fault.Path.Length > 0 && !IsExcused(fault.Path)))
        {
            Add(Sources.Locate(Request, fault));
        }

        var files = _faults.Select(fault => fault.File).Distinct().ToList();
        List<FileFault> ordered = [.. _faults.OrderBy(fault => files.IndexOf(fault.File)).ThenBy(fault => fault.Line)];
        if (_unlisted > 0)
        {
            ordered.Add(new FileFault(files[0], 0, "", $"There are {_unlisted} more faults."));
        }

        throw new StudyFileException(ordered) { Files = Accounts };
    }

    private void Add(FileFault fault)
    {
        if (_faults.Count == MostListed)
        {
            _unlisted++;
        }
        else if (!_faults.Contains(fault))
        {
            _faults.Add(fault);
        }
    }

    private IReadOnlyList<Fault> LimitFaults()
    {
        var faults = new Faults();
        FieldLimits.Check(Request, "", faults);
        try
        {
            faults.ThrowIfAny();
            return [];
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Faults;
        }
    }

    private bool IsExcused(string path) =>
        _excused.Contains("") || _excused.Contains(path)
        || Enumerable.Range(0, path.Length).Any(end => path[end] is '.' or '[' && _excused.Contains(path[..end]));
}
