from paintledger.cli import main

main()
