using System.Net;
using Amazon.Runtime;

namespace Notices.S3;

/// <summary>Puts what the AWS SDK throws into one line.</summary>
internal static class S3Faults
{
    /// <summary>Null for an exception that is not about S3 or its settings.</summary>
    /// <param name="action">The permission that the call needs, such as <c>s3:PutObject</c>.</param>
    public static NoticesException? Explain(Exception e, S3Folder folder, string action)
    {
        var cause = e switch
        {
            AmazonServiceException { ErrorCode: "NoSuchBucket" } => $"there is no bucket \"{folder.BucketName}\".",
            AmazonServiceException
            {
                ErrorCode: "InvalidAccessKeyId" or "SignatureDoesNotMatch" or "ExpiredToken" or "InvalidToken"
            } refused => $"access denied: AWS does not accept these credentials ({refused.ErrorCode}).",
            AmazonServiceException { StatusCode: HttpStatusCode.Forbidden } => $"access denied. These credentials need {action} there.",
            AmazonServiceException { ErrorCode: "PermanentRedirect" or "AuthorizationHeaderMalformed" } =>
                "the bucket is in another region. Set AWS_REGION.",
            AmazonServiceException { StatusCode: > 0 } failed =>
                $"S3 answered {(int)failed.StatusCode} {failed.ErrorCode}: {FirstLine(failed)}",
            AmazonClientException
            or AmazonServiceException
            or InvalidOperationException when e.Message.Contains("credentials", StringComparison.OrdinalIgnoreCase) => AwsLogin.WayOut()
                ?? "no AWS credentials were found. Set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or run under a role.",
            _ when e.Message.Contains("Signin", StringComparison.OrdinalIgnoreCase) && AwsLogin.WayOut() is { } wayOut => wayOut,
            AmazonClientException when e.Message.Contains("RegionEndpoint", StringComparison.Ordinal) =>
                "no AWS region is set. Set AWS_REGION.",
            AmazonClientException or AmazonServiceException or InvalidDataException => FirstLine(e),
            HttpRequestException or IOException or WebException => $"S3 is out of reach: {FirstLine(e.GetBaseException())}",
            TimeoutException or OperationCanceledException => "S3 is out of reach: it does not answer.",
            _ => null,
        };
        return cause is null ? null : new NoticesException($"{folder}: {cause}", e);
    }

    private static string FirstLine(Exception e) => e.Message.Split('\n')[0].Trim();
}
