using Google.Protobuf;
using Subsidence.Files.Binding;
using Subsidence.V1;

namespace Subsidence.Files;

/// <summary>A request as read from files, which remembers where each part of it was written.</summary>
public sealed class Study<TRequest>
    where TRequest : IMessage
{
    private readonly SourceMap _sources;

    internal Study(TRequest request, Reading reading)
    {
        Request = request;
        Findings = [.. reading.Explanation.Findings];
        Files = reading.Accounts;
        Reading = new StudyReading
        {
            Findings = { Findings },
            Files = { reading.Documents.Distinct(), Files.Select(file => file.ToSource()) },
        };
        _sources = reading.Sources;
    }

    public TRequest Request { get; }

    /// <summary>What the reader skipped or assumed, the gravest first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>How each table and borehole file was understood.</summary>
    public IReadOnlyList<FileAccount> Files { get; }

    /// <summary>The findings and the files, to go with the request in a <see cref="Calculation"/>.</summary>
    public StudyReading Reading { get; }

    /// <summary>The file and line of a fault that an engine found. A missing field points at its parent.</summary>
    public FileFault Locate(Fault fault) => _sources.Locate(Request, fault);
}
