version: v2
modules:
  - path: .
    excludes: [bin, obj]
lint:
  use: [STANDARD, COMMENTS]
  except:
    # Google's API guide returns the resource itself, and a calculation's request is also its file format.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
breaking:
  use: [FILE]
