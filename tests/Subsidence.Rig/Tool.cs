using System.Collections.Concurrent;
using System.Diagnostics;
using Xunit;

namespace Subsidence.Rig;

public sealed record Answer(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output of a command that must have succeeded.</summary>
    public string Success()
    {
        Assert.True(ExitCode == 0, $"Exit {ExitCode}: {Error}{Output}");
        return Output.Trim();
    }

    public void AssertFails(int exitCode, params string[] words)
    {
        Assert.True(ExitCode == exitCode, $"Exit {ExitCode}, expected {exitCode}: {Error}");
        Assert.Empty(Output);
        Assert.DoesNotMatch(@"(?m)^\s+at \S+\(", Error);
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}

/// <summary>A process of our own: the real command line, unless another program is named.</summary>
public sealed class Tool : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _log = new();
    private readonly Task _logging;
    private bool _disposed;

    public Tool(IEnumerable<string> arguments, string? temporaryFolder = null)
        : this(Command(arguments, temporaryFolder is null ? [] : [new("TMPDIR", temporaryFolder), new("TMP", temporaryFolder)]))
    {
    }

    public Tool(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _logging = KeepLogAsync();
    }

    /// <summary>Long enough for an overloaded machine: it only ends a test that would hang.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public int Id => _process.Id;

    public bool HasExited => _disposed || _process.HasExited;

    public TimeSpan ProcessorTime => _process.TotalProcessorTime;

    /// <summary>The lines of standard error so far.</summary>
    public IReadOnlyCollection<string> Log => _log;

    /// <summary>The command line with no settings but those given, whatever the environment of the tests holds.</summary>
    public static ProcessStartInfo Command(IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>>? variables = null)
    {
        // CI names the packed tool: it is what ships, and it starts in a fraction of the time.
        var start = Environment.GetEnvironmentVariable("INSTALLED_SUBSIDENCE") is { Length: > 0 } installed
            ? new ProcessStartInfo(installed, arguments)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "subsidence.dll"), .. arguments]);
        start.Environment.Keys.Where(name => name.Split('_')[0] is "SUBSIDENCE" or "OTEL").ToList()
            .ForEach(name => start.Environment.Remove(name));

        // A process that is killed would leave the debugger's pipes behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach (var (name, value) in variables ?? [])
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public static Task<Answer> RunAsync(params string[] arguments) => RunAsync(Command(arguments));

    public static async Task<Answer> RunAsync(ProcessStartInfo start)
    {
        using var tool = new Tool(start);
        return await tool.AnswerAsync();
    }

    /// <summary>Null unless the program is on the path, or in one of these folders.</summary>
    public static string? Find(string program, params IEnumerable<string> folders) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(folders)
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    public async Task<string> ReadLineAsync() =>
        await _process.StandardOutput.ReadLineAsync().WaitAsync(Patience) ?? throw new EndOfStreamException((await AnswerAsync()).Error);

    public async Task<Answer> AnswerAsync()
    {
        string output = await _process.StandardOutput.ReadToEndAsync().WaitAsync(Patience);
        await Task.WhenAll(_process.WaitForExitAsync(), _logging).WaitAsync(Patience);
        return new Answer(_process.ExitCode, output, string.Concat(_log.Select(line => line + '\n')));
    }

    /// <summary>SIGTERM, which is handled as Ctrl+C is. A process started in the background may ignore SIGINT.</summary>
    public Task<Answer> InterruptAsync()
    {
        Signal("TERM");
        return AnswerAsync();
    }

    public void Signal(string name)
    {
        if (!HasExited)
        {
            using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
            kill.WaitForExit();
        }
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        if (!_disposed)
        {
            Kill();
            _disposed = true;
            _process.Dispose();
        }
    }

    private async Task KeepLogAsync()
    {
        using var error = _process.StandardError;
        while (await error.ReadLineAsync().ConfigureAwait(false) is { } line)
        {
            _log.Enqueue(line);
        }
    }
}
