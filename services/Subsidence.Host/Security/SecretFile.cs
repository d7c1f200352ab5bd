using System.Diagnostics;
using System.Security.Cryptography;
using Microsoft.Extensions.Logging;

namespace Subsidence.Host.Security;

internal static partial class SecretFile
{
    public static bool IsUnreadable(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or CryptographicException or FormatException or ArgumentException;

    [LoggerMessage(LogLevel.Error, "{Path} has changed and cannot be used, so what it held before still counts. {Reason}")]
    public static partial void KeptOld(this ILogger logger, string path, string reason);
}

/// <summary>Keys or certificates that follow their files, so that rotating them takes no restart.</summary>
internal sealed class SecretFile<T>
    where T : class
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly string[] _paths;
    private readonly Func<string, T> _parse;
    private readonly ILogger _logger;
    private long _lookedAt = Stopwatch.GetTimestamp();
    private string _text;
    private T _value;

    public SecretFile(string[] paths, Func<string, T> parse, ILogger logger)
    {
        (_paths, _parse, _logger) = (paths, parse, logger);
        _value = parse(_text = Read());
    }

    public T Value
    {
        get
        {
            lock (_gate)
            {
                if (Stopwatch.GetElapsedTime(_lookedAt) > LookInterval)
                {
                    _lookedAt = Stopwatch.GetTimestamp();
                    Refresh();
                }

                return _value;
            }
        }
    }

    // Kubernetes swaps a link above the file, which changes no time stamp that a watcher sees.
    private string Read() => string.Join('\n', _paths.Select(File.ReadAllText));

    private void Refresh()
    {
        try
        {
            if (Read() is var text && text != _text)
            {
                _value = _parse(_text = text);
            }
        }
        catch (Exception exception) when (SecretFile.IsUnreadable(exception))
        {
            _logger.KeptOld(_paths[0], exception.Message);
        }
    }
}
