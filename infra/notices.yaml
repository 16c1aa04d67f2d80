AWSTemplateFormatVersion: "2010-09-09"
Description: A notices feed and its site in a private bucket behind CloudFront, with a role for GitHub to publish them.

Parameters:
  GitHubRepository:
    Type: String
    Description: >-
      The repository whose main branch may publish, as its tokens name it: OWNER@ID/NAME@ID, or OWNER/NAME if it was made before
      15 July 2026. "gh api repos/OWNER/NAME" gives the ids, as owner.id and id.
    AllowedPattern: ^[A-Za-z0-9_.@-]+/[A-Za-z0-9_.@-]+$
  GitHubProviderArn:
    Type: String
    Default: ""
    Description: The account's OIDC provider for GitHub, if it has one. An account can have only one. Empty makes it.
  DomainName:
    Type: String
    Default: ""
    Description: An own domain, such as notices.example.com. Empty uses CloudFront's.
  CertificateArn:
    Type: String
    Default: ""
    Description: The domain's certificate, in ACM in us-east-1.
  AlarmEmail:
    Type: String
    Default: ""
    Description: Who is told when CloudFront answers with errors.

Rules:
  Region:
    Assertions:
      - Assert: !Equals [!Ref AWS::Region, us-east-1]
        AssertDescription: Deploy to us-east-1. CloudFront reports its metrics only there, so the alarm would never ring elsewhere.
  Certificate:
    RuleCondition: !Not [!Equals [!Ref DomainName, ""]]
    Assertions:
      - Assert: !Not [!Equals [!Ref CertificateArn, ""]]
        AssertDescription: A domain needs its certificate.

Conditions:
  HasDomain: !Not [!Equals [!Ref DomainName, ""]]
  HasEmail: !Not [!Equals [!Ref AlarmEmail, ""]]
  NeedsProvider: !Equals [!Ref GitHubProviderArn, ""]

Resources:
  Bucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      VersioningConfiguration:
        Status: Enabled
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault:
              SSEAlgorithm: AES256
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      OwnershipControls:
        Rules:
          - ObjectOwnership: BucketOwnerEnforced
      LifecycleConfiguration:
        Rules:
          - Status: Enabled
            NoncurrentVersionExpiration:
              NoncurrentDays: 90
              NewerNoncurrentVersions: 10

  BucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref Bucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          # With ListBucket a missing page is a 404. Without it, it is a 403 like a broken policy.
          - Effect: Allow
            Principal:
              Service: cloudfront.amazonaws.com
            Action: [s3:GetObject, s3:ListBucket]
            Resource: [!GetAtt Bucket.Arn, !Sub "${Bucket.Arn}/*"]
            Condition:
              StringEquals:
                AWS:SourceArn: !Sub arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}
          - Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt Bucket.Arn, !Sub "${Bucket.Arn}/*"]
            Condition:
              Bool:
                aws:SecureTransport: false

  OriginAccess:
    Type: AWS::CloudFront::OriginAccessControl
    Properties:
      OriginAccessControlConfig:
        Name: !Ref AWS::StackName
        OriginAccessControlOriginType: s3
        SigningBehavior: always
        SigningProtocol: sigv4

  CachePolicy:
    Type: AWS::CloudFront::CachePolicy
    Properties:
      CachePolicyConfig:
        Name: !Ref AWS::StackName
        MinTTL: 0
        DefaultTTL: 60
        # The maximum also caps stale-if-error, which the objects set to a week.
        MaxTTL: 604860
        ParametersInCacheKeyAndForwardedToOrigin:
          EnableAcceptEncodingBrotli: true
          EnableAcceptEncodingGzip: true
          CookiesConfig:
            CookieBehavior: none
          HeadersConfig:
            HeaderBehavior: none
          QueryStringsConfig:
            QueryStringBehavior: none

  Headers:
    Type: AWS::CloudFront::ResponseHeadersPolicy
    Properties:
      ResponseHeadersPolicyConfig:
        Name: !Ref AWS::StackName
        CorsConfig:
          AccessControlAllowCredentials: false
          AccessControlAllowHeaders:
            Items: ["*"]
          AccessControlAllowMethods:
            Items: [GET, HEAD]
          AccessControlAllowOrigins:
            Items: ["*"]
          OriginOverride: true
        SecurityHeadersConfig:
          ContentSecurityPolicy:
            ContentSecurityPolicy: default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'
            Override: true
          ContentTypeOptions:
            Override: true
          ReferrerPolicy:
            ReferrerPolicy: no-referrer
            Override: true
          StrictTransportSecurity:
            AccessControlMaxAgeSec: 63072000
            Override: true

  IndexRewrite:
    Type: AWS::CloudFront::Function
    Properties:
      Name: !Ref AWS::StackName
      AutoPublish: true
      FunctionConfig:
        Comment: Gives folders their slash and their index.html
        Runtime: cloudfront-js-2.0
      FunctionCode: |
        function handler(event) {
          var request = event.request;
          if (request.uri.endsWith('/')) {
            request.uri += 'index.html';
          } else if (/\/(affected|releases|notices\/\d+)$/.test(request.uri)) {
            // The pages link by relative addresses, which need the slash.
            return { statusCode: 301, headers: { location: { value: request.uri.split('/').pop() + '/' } } };
          }
          return request;
        }

  Distribution:
    Type: AWS::CloudFront::Distribution
    # The linter takes the empty default of CertificateArn for a value, though the rule above excludes it with a domain.
    Metadata:
      cfn-lint:
        config:
          ignore_checks: [W1030]
    Properties:
      DistributionConfig:
        Enabled: true
        HttpVersion: http2and3
        IPV6Enabled: true
        Aliases: !If [HasDomain, [!Ref DomainName], !Ref AWS::NoValue]
        ViewerCertificate: !If
          - HasDomain
          - AcmCertificateArn: !Ref CertificateArn
            SslSupportMethod: sni-only
            MinimumProtocolVersion: TLSv1.2_2021
          - CloudFrontDefaultCertificate: true
        Origins:
          - Id: bucket
            DomainName: !GetAtt Bucket.RegionalDomainName
            OriginAccessControlId: !Ref OriginAccess
            S3OriginConfig:
              OriginAccessIdentity: ""
              OriginReadTimeout: 1
            # Clients wait 3 s. An origin that is down or stalls must be given up on, for the last copy, before that.
            ConnectionAttempts: 1
            ConnectionTimeout: 1
        # The feed is nearly all of the traffic. It needs no function, which would be paid for on every request.
        CacheBehaviors:
          - PathPattern: /notices.json
            TargetOriginId: bucket
            ViewerProtocolPolicy: https-only
            Compress: true
            CachePolicyId: !Ref CachePolicy
            ResponseHeadersPolicyId: !Ref Headers
        DefaultCacheBehavior:
          TargetOriginId: bucket
          ViewerProtocolPolicy: redirect-to-https
          Compress: true
          CachePolicyId: !Ref CachePolicy
          ResponseHeadersPolicyId: !Ref Headers
          FunctionAssociations:
            - EventType: viewer-request
              FunctionARN: !GetAtt IndexRewrite.FunctionARN
        CustomErrorResponses:
          - ErrorCode: 404
            ResponseCode: 404
            ResponsePagePath: /404.html
            ErrorCachingMinTTL: 10

  AlarmTopic:
    Type: AWS::SNS::Topic
    Properties:
      Subscription: !If [HasEmail, [{Protocol: email, Endpoint: !Ref AlarmEmail}], !Ref AWS::NoValue]

  # Counts 4xx too: a feed that has gone missing, or a broken policy, is not a 5xx.
  ErrorAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: More than a tenth of the requests for the notices feed and its site fail.
      Namespace: AWS/CloudFront
      MetricName: TotalErrorRate
      Dimensions:
        - Name: DistributionId
          Value: !Ref Distribution
        - Name: Region
          Value: Global
      Statistic: Average
      Period: 300
      EvaluationPeriods: 3
      Threshold: 10
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  GitHubProvider:
    Type: AWS::IAM::OIDCProvider
    Condition: NeedsProvider
    Properties:
      Url: https://token.actions.githubusercontent.com
      ClientIdList: [sts.amazonaws.com]

  PublishRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sts:AssumeRoleWithWebIdentity
            Principal:
              Federated: !If [NeedsProvider, !Ref GitHubProvider, !Ref GitHubProviderArn]
            Condition:
              StringEquals:
                token.actions.githubusercontent.com:aud: sts.amazonaws.com
                token.actions.githubusercontent.com:sub: !Sub repo:${GitHubRepository}:ref:refs/heads/main
      Policies:
        - PolicyName: publish
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !GetAtt Bucket.Arn
              - Effect: Allow
                Action: [s3:GetObject, s3:PutObject]
                Resource: !Sub ${Bucket.Arn}/*
              # Not the feed, and no old version of anything.
              - Effect: Allow
                Action: s3:DeleteObject
                Resource: [!Sub "${Bucket.Arn}/notices/*", !Sub "${Bucket.Arn}/assets/*"]

Outputs:
  NoticesBucket:
    Description: For the repository variable NOTICES_BUCKET.
    Value: !Ref Bucket
  NoticesRole:
    Description: For the repository variable NOTICES_ROLE.
    Value: !GetAtt PublishRole.Arn
  NoticesUrl:
    Description: For the repository variable NOTICES_URL.
    Value: !If [HasDomain, !Sub "https://${DomainName}/", !Sub "https://${Distribution.DomainName}/"]
  DistributionDomain:
    Description: Where an own domain's DNS record points.
    Value: !GetAtt Distribution.DomainName
